// Gives the open chat's requests its cursor, and hands their answers to the window's rules.
import { find, on } from "../base/dom.js";
import { onHtmx, swapStyle } from "../base/htmx.js";
import { caughtUp, poll, resume, resumeAfterPaint } from "../connection/connection.js";
import { hasTurn, nudgeOtherTabs } from "../connection/tabs.js";
import { readChanges, readMessage, readWindow } from "../window/markup.js";
import { withNewer, withOlder, withOther } from "../window/rules.js";
import { receiveRow } from "./inbox.js";
import { lost, painted } from "./open-chat.js";
import { openChat, opened } from "./pane.js";

const JOINS = { older: withOlder, newer: withNewer, window: withOther };

export function followChanges() {
  opened.on(({ isStored }) => (isStored ? resumeAfterPaint() : resume(!hasTurn())));
  caughtUp.on(() => openChat?.describe());
  onHtmx("config:request", ".stream", ({ request }) => {
    if (openChat) request.action += `?chat=${openChat.id}&after=${openChat.window.cursor}`;
  });
  onHtmx("before:request", ".chat .poll", ({ request, sourceElement }, event) => {
    request.action += `?after=${openChat?.window.cursor}`;
    // A hidden tab needs only its unread count.
    if (document.hidden || !sourceElement.isConnected) event.preventDefault();
  });
  onHtmx("error", ".chat .poll", ({ failure, target }) => failure?.isGone && target.isConnected && lost.emit(failure));
  onHtmx("after:swap", ".chat .poll", ({ text }) => text?.includes('data-more="1"') && poll());
  swapStyle("live", (content) => {
    if (content.matches(".changes")) return openChat?.receive(readChanges(content));
    receiveRow(content);
    nudgeOtherTabs();
  });
  swapStyle("message", (article) => openChat?.put(readMessage(article)));

  onHtmx("config:request", ".jump", (_, event) => {
    if (openChat?.window.hasNewer) return;
    event.preventDefault();
    openChat?.scroller.toEnd();
  });
  onHtmx("after:swap", ".jump", () => openChat?.scroller.toEnd());
  onHtmx("before:request", "*", (ctx, event) => ctx.swap in JOINS && !openChat?.expect(ctx) && event.preventDefault());
  onHtmx("finally:request", "*", (ctx) => openChat?.stopExpecting(ctx));
  for (const [style, join] of Object.entries(JOINS)) swapStyle(style, (page) => openChat?.join(join, readWindow(page)));

  const offerJump = () => openChat && find(".jump").toggleAttribute("hidden", openChat.isAtLatest);
  on("scroll", ".scroller", offerJump);
  painted.on(offerJump);
}
