// The "new messages" line, "seen", and the read mark, which moves only over messages that were on the screen.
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
  const look = () => openChat && state === "reading" && fire(find("#read"), "look");
  opened.on(() => {
    [state, markedThrough, openedAt] = ["arriving", 0, openChat?.window.cursor ?? 0];
    if (openChat && !openChat.thread) drawLine(openChat);
  });
  document.addEventListener("visibilitychange", () => {
    if (state === "reading") state = "arriving";
  });
  caughtUp.on(async () => {
    if (openChat && !openChat.thread && !document.hidden && state === "arriving") await seekUnread(openChat);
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
    const through = openChat && state === "reading" && !document.hidden && newlyRead(openChat);
    if (!through) return event.preventDefault();
    request.action += `?through=${through}`;
    markedThrough = through;
  });
  onHtmx("error", "#read", () => (markedThrough = 0));
  // The mark then stays put until the chat is opened again.
  onHtmx("config:request", "#unread", () => {
    state = "held";
    if (openChat) remark(openChat, { unreadAfter: number(chosen(), "created") - 1 });
  });
}

/** @param {OpenChat} chat */
async function seekUnread(chat) {
  const read = number(rowOf(chat.id), "read");
  const goes = read > 0 && chat.window.hasOlder && read < firstStamp(chat.window) && isFree(chat);
  state = "seeking";
  if (goes) await chat.around(read + 1);
  if (chat !== openChat || state !== "seeking") return;
  drawLine(chat, goes);
  state = "reading";
}

/** @type {(chat: OpenChat, scrolls?: boolean) => void} */
function drawLine(chat, scrolls = isFree(chat)) {
  const [unreadAfter, seenThrough] = [number(rowOf(chat.id), "read"), number(rowOf(chat.id), "seen")];
  if (unreadAfter || seenThrough || chat.marks.unreadAfter) remark(chat, { unreadAfter, seenThrough });
  const isInWindow = !chat.window.hasOlder || firstStamp(chat.window) <= unreadAfter;
  if (scrolls && isInWindow) document.querySelector(".new")?.scrollIntoView();
}

/** @type {(chat: OpenChat, marks: Partial<OpenChat["marks"]>) => void} */
function remark(chat, marks) {
  Object.assign(chat.marks, marks);
  chat.paint();
}

/** @param {OpenChat} chat Whether the reader has neither scrolled nor followed a link to a message. */
const isFree = (chat) => chat.isAtLatest && !document.querySelector(".linked");

/** @type {(chat: OpenChat) => number} The stamp to mark, or zero if the reader has passed nothing unread. */
function newlyRead({ id, element, scroller, window }) {
  // One's own message can be shown before earlier ones from others have arrived.
  const through = Math.min(number(scroller.visible().at(-1), "created"), window.cursor);
  const from = Math.max(markedThrough, number(rowOf(id), "read") || openedAt);
  const passes = window.messages.some((each) => each.created > from && each.created <= through && isFromOthers(each));
  // On a narrow screen, the panel covers the chat.
  return passes && getComputedStyle(element).visibility === "visible" ? through : 0;
}
