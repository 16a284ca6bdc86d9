// The "new messages" line, "seen", and the read mark, which moves only over messages that were on the screen
// of a window that had the focus.
import { find, number, on } from "../base/dom.js";
import { fire, onHtmx } from "../base/htmx.js";
import { dayChanged } from "../base/times.js";
import { caughtUp } from "../connection/connection.js";
import { firstStamp } from "../window/rules.js";
import { listed, rowOf } from "./inbox.js";
import { painted } from "./open-chat.js";
import { openChat, opened } from "./pane.js";
import { isFromOthers } from "./timeline.js";
import { chosen } from "./toolbar.js";

/** @import { OpenChat } from "./open-chat.js" */

/** @type {"arriving" | "seeking" | "reading" | "held"} Nothing is marked until the reader is where the unread begin. */
let state = "arriving";
let [markedThrough, openedAt] = [0, 0];

export function trackReading() {
  const look = () => openChat?.isJoined && state === "reading" && fire(find("#read"), "look");
  opened.on(() => {
    [state, markedThrough, openedAt] = ["arriving", 0, openChat?.window.cursor ?? 0];
    if (openChat) drawLine(openChat);
  });
  document.addEventListener("visibilitychange", () => {
    if (state === "reading") state = "arriving";
  });
  caughtUp.on(async () => {
    if (openChat && !document.hidden && state === "arriving") await seekUnread(openChat);
    look();
  });
  addEventListener("focus", () => {
    if (openChat && state === "reading" && number(rowOf(openChat.id), "read") >= markedThrough)
      drawLine(openChat, false);
    look();
  });
  listed.on(() => {
    const seenThrough = number(rowOf(openChat?.id), "seen");
    if (openChat && openChat.marks.seenThrough !== seenThrough) remark(openChat, { seenThrough });
    look();
  });
  painted.on(look);
  on("scroll", ".scroller", look);
  dayChanged.on(() => openChat?.paint());

  onHtmx("config:request", "#read", ({ request }, event) => {
    const shown = state === "reading" && !document.hidden && document.hasFocus() && openChat && newlyRead(openChat);
    if (!shown) return event.preventDefault();
    request.action += `?from=${shown.from}&through=${shown.through}`;
    markedThrough = Math.max(markedThrough, shown.through);
  });
  onHtmx("error", "#read", () => (markedThrough = 0));
  // The mark then stays put until the chat is opened again.
  onHtmx("config:request", "#unread", () => {
    if (chosen.matches(".in-thread")) return;
    state = "held";
    if (openChat) remark(openChat, { unreadAfter: number(chosen, "created") - 1 });
  });
}

/** @param {OpenChat} chat */
async function seekUnread(chat) {
  const [read, late] = [number(rowOf(chat.id), "read"), number(rowOf(chat.id), "late")];
  const first = Math.min(read ? read + 1 : Infinity, late || Infinity);
  const wasFree = isFree(chat);
  const goes = wasFree && chat.window.hasOlder && first <= firstStamp(chat.window);
  state = "seeking";
  if (goes) await chat.around(first);
  if (chat !== openChat || state !== "seeking") return;
  drawLine(chat, goes);
  if (wasFree && first === late)
    document.querySelector(`[data-created="${late}"]`)?.scrollIntoView({ block: "nearest" });
  state = "reading";
}

/** @type {(chat: OpenChat, scrolls?: boolean) => void} */
function drawLine(chat, scrolls = isFree(chat)) {
  const [unreadAfter, seenThrough] = [number(rowOf(chat.id), "read"), number(rowOf(chat.id), "seen")];
  if (unreadAfter || seenThrough || chat.marks.unreadAfter) remark(chat, { unreadAfter, seenThrough });
  const isInWindow = !chat.window.hasOlder || firstStamp(chat.window) <= unreadAfter;
  if (scrolls && isInWindow) chat.element.querySelector(".new")?.scrollIntoView();
}

/** @type {(chat: OpenChat, marks: Partial<OpenChat["marks"]>) => void} */
function remark(chat, marks) {
  Object.assign(chat.marks, marks);
  chat.paint();
}

/** @param {OpenChat} chat Whether the reader has neither scrolled nor followed a link to a message. */
const isFree = (chat) => chat.isAtLatest && !chat.element.querySelector(".linked");

/** @param {OpenChat} chat Gives the stamps of what is on the screen, if the reader has passed or sees anything unread. */
function newlyRead({ id, element, scroller, window }) {
  const shown = scroller.visible().map((message) => number(message, "created"));
  // One's own message can be shown before earlier ones from others have arrived.
  const through = Math.min(shown.at(-1) ?? 0, window.cursor);
  const read = Math.max(markedThrough, number(rowOf(id), "read") || openedAt);
  const passes = window.messages.some((each) => each.created > read && each.created <= through && isFromOthers(each));
  const isNews = passes || shown.includes(number(rowOf(id), "late"));
  // On a narrow screen, the panel covers the chat.
  return isNews && getComputedStyle(element).visibility === "visible" && { from: shown[0], through };
}
