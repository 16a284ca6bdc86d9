// Passes scroll, focus and connection events to each Reader, and shows links to unread messages that are out of view.

import { page } from "../base/page.js";
import { dayChanged } from "../base/times.js";
import { find, findAll, number, on, onAction } from "../common/dom.js";
import { onHtmx } from "../common/events.js";
import { caughtUp, poll, recovered, wentOffline } from "../connection/connection.js";
import { firstNotRead } from "../window/reading.js";
import { allRows, listChanged, rowOf, showAsRead } from "./inbox.js";
import { dropMarks, marksOf, marksSent, sendMarks, unreadThreadsIn, waitingMarks } from "./marks.js";
import { painted } from "./open-chat.js";
import { chatAt, leaving, openChat, openChats, opened, openThread } from "./pane.js";
import { currentMessage } from "./toolbar.js";

/** @import { Reader } from "./reader.js" */

/** @param {(reader: Reader) => void} action */
function eachReader(action) {
  for (const chat of openChats()) action(chat.reader);
}

export function trackReading() {
  const placeAll = () => openChats().map((chat) => chat.place());
  const lookLast = () => eachReader((reader) => reader.look(true));
  for (const signal of [caughtUp, wentOffline]) signal.on(() => openChat?.reader.arrive());
  leaving.on(lookLast);
  addEventListener("pagehide", lookLast);
  addEventListener("blur", () => eachReader((reader) => reader.look(true, true)));
  addEventListener("focus", () => eachReader((reader) => reader.lookAgain()));
  document.addEventListener("visibilitychange", placeAll);
  document.addEventListener("close", placeAll, { capture: true });
  on("scroll", ".scroller", (scroller) => {
    chatAt(scroller)?.trackScrolling();
    showJumpLinks();
  });
  on("focusin", ".scroller :focus-visible", (focused, { relatedTarget }) => {
    if (relatedTarget instanceof Element && relatedTarget.closest(".foot"))
      chatAt(focused)?.scroller.catchFocus(focused);
  });
  dayChanged.on(() => openChats().map((chat) => chat.paint()));
  painted.on(showJumpLinks);
  onAction("first-unread", (button) => chatAt(button)?.reader.goToFirstUnread());

  let told = "";
  const followRow = () => {
    const before = told;
    const row = rowOf(openChat?.id);
    told = JSON.stringify(row?.dataset);
    openChat?.showSeenThrough(number(row, "seen"));
    if (told !== before) placeAll();
  };
  for (const signal of [opened, listChanged]) signal.on(followRow);

  recovered.on(sendMarks);
  marksSent.on((isTaken) => {
    if (!isTaken) clearCounts();
    else if (document.documentElement.dataset.connection !== "live") poll("#inbox");
  });
  sendMarks();
  startMarkingUnread();
}

function startMarkingUnread() {
  /** @type {(() => void)[]} */
  let undos = [];
  onHtmx("error", "#unread", () => undos.map((undo) => undo()));
  onHtmx("after:swap", ".reads-all", () => eachReader((reader) => reader.release()));
  onHtmx("config:request", "#unread", (ctx) => {
    const chat = openChat?.id ?? 0;
    const network = ctx.fetch;
    undos = openChats()
      .filter((each) => each.thread || !currentMessage.matches(".in-thread"))
      .map((each) => each.reader.holdFrom(number(currentMessage, "created")));
    // A read mark that came after this one would undo it.
    ctx.fetch = async (...request) => {
      await sendMarks();
      const response = await network(...request);
      dropMarks(chat);
      return response;
    };
  });
}

/** The links to a date, to the latest messages, to earlier unread ones, and to threads with new replies. */
function showJumpLinks() {
  if (!openChat) return;
  const threads = unreadThreadsIn(openChat.id);
  for (const { element, reader, thread, isAtLatest, scroller } of openChats()) {
    find(".current-day a", element).textContent = scroller.dayAbove();
    const waits = thread ? threads.has(thread) : rowOf(openChat.id)?.matches(".unread");
    find(".jump", element).hidden = isAtLatest;
    find("[data-action=first-unread]", element).hidden = !waits || !reader.hasEarlier;
  }
  for (const link of findAll(".replies", openChat.element))
    link.classList.toggle("unread", threads.has(number(link.parentElement, "messageId")));
  const link = find(".unread-thread");
  const other = [...threads.keys()].find((id) => id !== openThread?.thread);
  link.hidden = !other;
  if (other) link.setAttribute("href", `${page.basePath}${openChat.path}/threads/${other}`);
}

/** A chat that is read to its end loses its count, though the server cannot be told yet. */
function clearCounts() {
  for (const row of allRows().filter((each) => each.matches(".unread:not(.marked)"))) {
    const chat = number(row, "chat");
    const updated = number(row, "updated");
    const marks = marksOf(chat, updated);
    if (firstNotRead({ ...marks, ranges: [...marks.ranges, ...waitingMarks(chat)] }, 0) > updated) showAsRead(row);
  }
}
