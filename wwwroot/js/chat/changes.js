// Adds cursors to the requests of the open chat and thread, and applies the changes in their responses.

import { swapStyle } from "../base/htmx.js";
import { on } from "../common/dom.js";
import { onHtmx } from "../common/events.js";
import { caughtUp, poll, resume, resumeAfterPaint } from "../connection/connection.js";
import { mayHoldStream, notifyOtherTabs } from "../connection/tabs.js";
import { readChanges, readMessage, readWindow } from "../window/markup.js";
import { withNewer, withOlder, withOther } from "../window/rules.js";
import { receiveRow } from "./inbox.js";
import { chatLost } from "./open-chat.js";
import { chatAt, openChat, openChats, opened, threadOpened } from "./pane.js";

/** @import { Changes } from "../window/rules.js" */

const JOINS = { older: withOlder, newer: withNewer, window: withOther };

/** @param {HTMLElement} article The response to one's own action. */
export function putMessage(article) {
  for (const chat of openChats()) chat.put(readMessage(article));
}

/** @type {(changes: Changes, target: Element) => void} The stream sends the next page by itself, but a poll must ask. */
function receiveChanges(changes, target) {
  for (const chat of openChats()) chat.receive(changes);
  if (changes.hasMore && target.matches(".poll")) poll();
}

export function startChanges() {
  opened.on(({ isStored }) => (isStored ? resumeAfterPaint() : resume(!mayHoldStream())));
  // The stream may have passed the thread's cursor while that was on its way.
  threadOpened.on(({ window }) => window.cursor < (openChat?.window.cursor ?? 0) && poll());
  caughtUp.on(() => openChats().map((chat) => chat.refreshFrame()));
  onHtmx("config:request", ".stream", ({ request }) => {
    if (openChat) request.action += `?chat=${openChat.id}&after=${openChat.window.cursor}`;
  });
  onHtmx("before:request", ".chat .poll", ({ request, sourceElement }, event) => {
    request.action += `?after=${chatAt(sourceElement)?.window.cursor}`;
    // A hidden tab needs only its unread count.
    if (document.hidden || !sourceElement.isConnected) event.preventDefault();
  });
  onHtmx(
    "error",
    ".chat .poll",
    ({ failure, target }) => failure?.isGone && target.isConnected && chatLost.emit(failure),
  );
  swapStyle("live", (content, target) => {
    if (content.matches(".changes")) return receiveChanges(readChanges(content), target);
    receiveRow(content);
    notifyOtherTabs();
  });
  swapStyle("message", putMessage);

  onHtmx("config:request", ".jump", ({ target }, event) => {
    const chat = chatAt(target);
    chat?.reader.passAll();
    if (chat?.window.hasNewer) return;
    event.preventDefault();
    chat?.paint();
  });
  onHtmx("before:request", "*", (ctx, event) => {
    if (ctx.swap in JOINS && !chatAt(ctx.target)?.expect(ctx)) event.preventDefault();
  });
  onHtmx("finally:request", "*", (ctx) => openChats().map((chat) => chat.stopExpecting(ctx)));
  for (const [style, join] of Object.entries(JOINS))
    swapStyle(style, (page, target) => chatAt(target)?.join(join, readWindow(page)));

  // The scroller is anchored at its end, so unfolding would push up the lines that are being read.
  on("click", ".scroller .fold:not([open])", (fold) => {
    const scroller = /** @type {Element} */ (fold.closest(".scroller"));
    const message = /** @type {Element} */ (fold.parentElement);
    const height = message.clientHeight;
    requestAnimationFrame(() => (scroller.scrollTop -= message.clientHeight - height));
  });
}
