// The reading rule, for a chat and a thread alike. Nothing here touches the page.
//
// A message is read once it has been on the screen of a focused window, or once the reader has passed it on purpose.
// Nothing that the page does by itself passes one, so the view goes no further than its resting place.
import { firstStamp, lastStamp } from "./rules.js";

/** @import { Message, Window } from "./rules.js" */
/**
 * @typedef {{ from: number, through: number }} Range The stamps of neighbouring messages, with both ends.
 *
 * @typedef {object} Marks What one person has read.
 * @property {number} person
 * @property {number} read Everything up to this stamp.
 * @property {Range[]} ranges And these, which lie past it.
 * @property {number[]} late Except the messages with these stamps, which an edit has made unread again.
 */

/** @type {(person: number, message: Message) => boolean} */
export const isFromOthers = (person, { sender, deleted }) => sender > 0 && sender !== person && !deleted;

/** @type {(range: Range, stamp: number) => boolean} */
export const covers = ({ from, through }, stamp) => from <= stamp && stamp <= through;

/** @type {(one: Range, other: Range) => boolean} */
export const touches = (one, other) => one.from <= other.through + 1 && other.from <= one.through + 1;

/** @type {(ranges: Range[]) => Range} */
export const spanOf = (ranges) => ({
  from: Math.min(...ranges.map(({ from }) => from)),
  through: Math.max(...ranges.map(({ through }) => through)),
});

/** @type {(ranges: Range[], added: Range) => Range[]} */
export const withRange = (ranges, added) => [
  ...ranges.filter((range) => !touches(range, added)),
  spanOf([added, ...ranges.filter((range) => touches(range, added))]),
];

/** @type {(marks: Marks, message: Message) => boolean} */
export function isUnread({ person, read, ranges, late }, message) {
  const { created } = message;
  const isRead = created <= read || ranges.some((range) => covers(range, created));
  return isFromOthers(person, message) && (!isRead || late.includes(created));
}

/** @type {(marks: Marks, from: number) => number} The first stamp from there on that is not known to be read. */
export function firstNotRead({ read, ranges, late }, from) {
  let stamp = Math.max(from, read + 1);
  for (const range of ranges.toSorted((a, b) => a.from - b.from)) if (covers(range, stamp)) stamp = range.through + 1;
  return Math.min(stamp, ...late.filter((each) => each >= from));
}

/**
 * The first unread message from a stamp on, which the view must not go past by itself.
 * @param {Window} window
 * @param {Marks} marks
 * @param {number} from
 * @returns {{ stamp: number, isOutside: boolean } | undefined} Nothing if the view may go to the end. If the place
 *   is outside the window, the messages around that stamp are needed first.
 */
export function restingPlace(window, marks, from) {
  const earliest = firstNotRead(marks, from);
  if (window.hasOlder && earliest < firstStamp(window)) return { stamp: earliest, isOutside: true };
  const message = window.messages.find((each) => each.created >= from && isUnread(marks, each));
  if (message) return { stamp: message.created, isOutside: false };
  if (window.hasNewer) return { stamp: firstNotRead(marks, Math.max(from, lastStamp(window) + 1)), isOutside: true };
}

/**
 * What is read by seeing a run of messages, or by scrolling past it. It says nothing of those before.
 * @param {Window} window
 * @param {Range} run
 * @returns {Range} It starts just after the message before, so that it joins up with a range that ends there.
 */
export function readIn(window, { from, through }) {
  const before = window.messages.findLast((message) => message.created < from);
  // One's own message can be shown before earlier ones from others have arrived.
  return { from: before ? before.created + 1 : window.hasOlder ? from : 0, through: Math.min(through, window.cursor) };
}

/** @type {(window: Window) => Range} What is read by writing, or by jumping to the latest: all that the page knows of. */
export const readByPassing = (window) => ({ from: 0, through: window.cursor });
