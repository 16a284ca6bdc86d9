// The read marks that the server has sent, and those that are waiting to be sent to it.
// Waiting marks are stored, so that what is read offline or just before the tab closes stays read.

import { Failure } from "../base/failure.js";
import { backOff, Signal, serially } from "../base/flow.js";
import { sendRequest } from "../base/htmx.js";
import { page } from "../base/page.js";
import { number } from "../common/dom.js";
import { getItem, keysStarting, MY_MARKS, removeItem, setItem } from "../storage/local.js";
import { spanOf, touches } from "../window/reading.js";

/** @import { Marks, Range } from "../window/reading.js" */
/** @typedef {Range & { chat: number, thread: number, cursor: number }} Mark The cursor says how new the page was. */

const PAUSE_MS = 400;
const FIRST_RETRY_MS = 1000;
const MAX_RETRY_MS = 30_000;

/** @type {Signal<boolean>} Whether the server has taken the marks that were waiting. */
export const marksSent = new Signal();

let [failures, timer] = [0, 0];

/** @type {(chat: number) => HTMLElement | null} */
const rowOf = (chat) => document.querySelector(`#inbox .row[data-chat="${chat}"]`);

/** @type {(text?: string) => number[]} */
const numbersIn = (text = "") => text.match(/\d+/g)?.map(Number) ?? [];

/** @type {(text?: string) => [number, number][]} */
const pairsIn = (text = "") => [...text.matchAll(/(\d+)[,:](\d+)/g)].map(([, a, b]) => [Number(a), Number(b)]);

/** @type {(chat: number) => Map<number, number>} The first unread reply of each of its unread threads, the latest first. */
export const unreadThreadsIn = (chat) => new Map(pairsIn(rowOf(chat)?.dataset.threads));

/**
 * A chat's marks are in its row of the list. A thread's are in its frame, and the row tells what has come since.
 * @param {number} chat
 * @param {number} otherwise How far all is read, where the server has said nothing.
 * @param {{ id: number, frame: HTMLElement }} [thread]
 * @returns {Marks}
 */
export function marksOf(chat, otherwise, thread) {
  const source = thread?.frame ?? rowOf(chat);
  const first = thread && unreadThreadsIn(chat).get(thread.id);
  return {
    person: page.person,
    read: number(source, "read") || otherwise,
    ranges: pairsIn(source?.dataset.ranges).map(([from, beyond]) => ({ from, through: beyond - 1 })),
    late: first ? [first] : numbersIn(source?.dataset.late),
  };
}

/** @type {(mark: Mark) => string} Each has a key of its own, so that tabs never overwrite each other's. */
const keyOf = ({ chat, thread, from, through, cursor }) => MY_MARKS + [chat, thread, from, through, cursor];

const allWaiting = () => /** @type {Mark[]} */ (keysStarting(MY_MARKS).map(getItem)).filter((mark) => mark?.through);

/** @type {(chat: number, thread?: number) => Mark[]} */
export const waitingMarks = (chat, thread = 0) =>
  allWaiting().filter((mark) => mark.chat === chat && mark.thread === thread);

/** @type {(chat: number) => void} */
export function dropMarks(chat) {
  for (const mark of allWaiting()) if (mark.chat === chat) removeItem(keyOf(mark));
}

/** @param {Mark} mark */
export function markRead(mark) {
  const alike = waitingMarks(mark.chat, mark.thread).filter(
    (each) => each.cursor === mark.cursor && touches(each, mark),
  );
  const joined = { ...mark, ...spanOf([mark, ...alike]) };
  for (const each of alike) removeItem(keyOf(each));
  setItem(keyOf(joined), joined);
  if (failures) marksSent.emit(false);
  else sendMarks();
}

export const sendMarks = serially(async () => {
  clearTimeout(timer);
  const marks = allWaiting();
  for (const mark of marks) {
    const { chat, thread, from, through, cursor } = mark;
    const path = `/chats/${chat}/read?from=${from}&through=${through}&cursor=${cursor}&thread=${thread || ""}`;
    const failure = await sendRequest("POST", path).then(() => undefined, Failure.from);
    if (failure && (failure.isTransient || failure.status >= 500)) {
      timer = setTimeout(sendMarks, backOff(failures++, FIRST_RETRY_MS, MAX_RETRY_MS));
      return marksSent.emit(false);
    }
    removeItem(keyOf(mark));
  }
  failures = 0;
  if (marks.length) marksSent.emit(true);
}, PAUSE_MS);
