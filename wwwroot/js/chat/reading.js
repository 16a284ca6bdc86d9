// The "new messages" line, "seen", and the read mark, which moves only over messages that were on the screen.
import { on } from "../base/dom.js";
import { ignore, serially } from "../base/flow.js";
import { post } from "../base/requests.js";
import { dayChanged } from "../base/times.js";
import { caughtUp } from "../live/connection.js";
import { listed, rowOf } from "../shell/inbox.js";
import { painted } from "./open-chat.js";
import { openChat, opened } from "./pane.js";
import { isFromOthers } from "./timeline.js";
import { firstStamp } from "./window.js";

/** @import { OpenChat } from "./open-chat.js" */
/** @import { Message } from "./window.js" */

const MARK_PAUSE_MS = 400;

/** @type {"arriving" | "seeking" | "reading" | "held"} Nothing is marked until the reader is where the unread begin. */
let state = "arriving";
let markedThrough = 0;
let openedAt = 0;

export function trackReading() {
  opened.on(() => {
    [state, markedThrough, openedAt] = ["arriving", 0, openChat?.window.cursor ?? 0];
    if (openChat && !openChat.thread) drawLine(openChat);
  });
  document.addEventListener("visibilitychange", () => {
    if (state === "reading") state = "arriving";
  });
  caughtUp.on(async (chat) => {
    if (!chat || chat !== openChat || chat.thread || document.hidden) return;
    if (state === "arriving") await seekUnread(chat);
    markSoon();
  });
  listed.on(() => {
    const seenThrough = rowOf(openChat?.id)?.seen ?? 0;
    if (openChat && openChat.marks.seenThrough !== seenThrough) {
      openChat.marks.seenThrough = seenThrough;
      openChat.paint();
    }
    markSoon();
  });
  painted.on(markSoon);
  on("scroll", ".scroller", markSoon);
  dayChanged.on(() => openChat?.paint());
}

/**
 * The mark then stays put until the chat is opened again.
 * @param {OpenChat} chat
 * @param {Message} message
 */
export async function markUnread(chat, message) {
  state = "held";
  // Lets a read mark that is on its way land first.
  await markSoon();
  await post(`${chat.path}/messages/${message.id}/unread`);
  chat.marks.unreadAfter = message.created - 1;
  chat.paint();
}

/** @param {OpenChat} chat */
async function seekUnread(chat) {
  const read = rowOf(chat.id)?.read ?? 0;
  const isBeyondWindow = read > 0 && chat.window.hasOlder && read < firstStamp(chat.window);
  const goes = isBeyondWindow && isFree(chat);
  state = "seeking";
  if (goes) await chat.around(read + 1).catch(ignore);
  if (chat !== openChat || state !== "seeking") return;
  drawLine(chat, goes);
  state = "reading";
}

/**
 * @param {OpenChat} chat
 * @param {boolean} scrolls
 */
function drawLine(chat, scrolls = isFree(chat)) {
  const row = rowOf(chat.id);
  chat.marks = { unreadAfter: row?.read ?? 0, seenThrough: row?.seen ?? 0 };
  if (row?.read || row?.seen || document.querySelector(".new")) chat.paint();
  const isInWindow = !chat.window.hasOlder || firstStamp(chat.window) <= chat.marks.unreadAfter;
  if (scrolls && isInWindow) document.querySelector(".new")?.scrollIntoView();
}

/** @param {OpenChat} chat Whether the reader has neither scrolled nor followed a link to a message. */
const isFree = (chat) => chat.isAtLatest && !document.querySelector(".linked");

const mark = serially(async () => {
  const chat = openChat;
  if (!chat || state !== "reading" || document.hidden) return;
  const row = rowOf(chat.id);
  // One's own message can be shown before earlier ones from others have arrived.
  const through = Math.min(Number(chat.scroller.visible().at(-1)?.dataset.created ?? 0), chat.window.cursor);
  const from = Math.max(markedThrough, row?.read || openedAt);
  const passes = chat.window.messages.some(
    (each) => each.created > from && each.created <= through && isFromOthers(each),
  );
  if (!passes) return;
  await post(`${chat.path}/read?through=${through}`);
  if (chat === openChat) markedThrough = through;
}, MARK_PAUSE_MS);

const markSoon = () => mark().catch(ignore);
