// The browser's own copies of chats. A chat has up to two: its latest messages, and the earlier place where it was last read.
// An index, most recently used first, changes in the same transaction as they do.
import { promisifyRequest } from "idb-keyval";
import { change, keyOf, read } from "../storage/database.js";
import { isFrameCurrent } from "./markup.js";
import { firstStamp, trim } from "./rules.js";

/** @import { Pane } from "./markup.js" */
/** @typedef {{ chat: number, isEarlier: boolean }} Name */
/** @typedef {Name & { cursor: number }} Entry */

const MAX_CHATS = 50;
const MAX_MESSAGES = 100;

/** @param {Name} name */
const nameOf = ({ chat, isEarlier }) => `chat ${chat}${isEarlier ? " earlier" : ""}`;

/** @param {Pane} pane The length of its markup is stored with it, to detect a damaged copy. */
const sizeOf = ({ frame, window }) => window.messages.reduce((sum, { html }) => sum + html.length, frame.length);

export const listCopies = async () => entriesOf(await read("index"));

/** @param {Name} name */
export async function loadCopy(name) {
  const copy = /** @type {Pane & { size: number }} */ (await read(nameOf(name)));
  try {
    const isWhole = copy.size === sizeOf(copy) && Number.isInteger(copy.window.cursor);
    return isWhole && copy.chat === name.chat ? copy : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {Pane} pane
 * @param {number} place The stamp at which it is being read, or will be.
 * @param {boolean} isUsed False for a copy that nobody has asked to see, which must not push out those in use.
 */
export async function saveCopies(pane, place, isUsed) {
  const { window } = pane;
  const latest = trim(window, MAX_MESSAGES);
  if (!window.hasNewer) await saveCopy({ ...pane, window: latest }, false, isUsed);
  if (window.hasNewer || (latest !== window && place < firstStamp(latest)))
    await saveCopy({ ...pane, window: trim(window, MAX_MESSAGES, place) }, true, isUsed);
}

/** @type {(pane: Pane, isEarlier: boolean, isUsed: boolean) => unknown} A frame is never stored with a newer cursor. */
export const saveCopy = (pane, isEarlier, isUsed) =>
  isFrameCurrent(pane) &&
  reindex((entries, store) => {
    const entry = { chat: pane.chat, isEarlier, cursor: pane.window.cursor };
    const index = entries.findIndex((each) => nameOf(each) === nameOf(entry));
    const [stored] = index < 0 ? [] : entries.splice(index, 1);
    // Another tab may be further on.
    if (stored?.cursor > entry.cursor) entry.cursor = stored.cursor;
    else store.put({ ...pane, size: sizeOf(pane) }, keyOf(nameOf(entry)));
    const others = [...new Set(entries.map(({ chat }) => chat))].filter((chat) => chat !== entry.chat);
    return entries
      .toSpliced(isUsed ? 0 : stored ? index : entries.length, 0, entry)
      .filter(({ chat }) => others.indexOf(chat) < MAX_CHATS - 1);
  });

/** @param {(chat: number) => boolean} isGone */
export const dropCopies = (isGone) => reindex((entries) => entries.filter((entry) => !isGone(entry.chat)));

/** @param {(entries: Entry[], store: IDBObjectStore) => Entry[]} revise */
const reindex = (revise) =>
  change(async (store) => {
    const entries = revise(entriesOf(await promisifyRequest(store.get(keyOf("index")))), store);
    const listed = new Set(entries.map((entry) => keyOf(nameOf(entry))));
    store.put(entries, keyOf("index"));
    for (const key of await promisifyRequest(store.getAllKeys())) {
      if (`${key}`.startsWith(keyOf("chat ")) && !listed.has(`${key}`)) store.delete(key);
    }
  });

/**
 * @param {unknown} index
 * @returns {Entry[]}
 */
const entriesOf = (index) => (Array.isArray(index) ? index.filter((entry) => Number.isInteger(entry?.cursor)) : []);
