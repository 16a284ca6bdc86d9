// The browser's own copies of chats. An index, most recently used first, changes in the same transaction as they do.
import { promisifyRequest } from "idb-keyval";
import { change, keyOf, read } from "../storage/database.js";
import { trim } from "./rules.js";

/** @import { Pane } from "./markup.js" */
/** @typedef {{ chat: number, cursor: number }} Entry */

const MOST_CHATS = 50;
const MOST_MESSAGES = 100;

export const listCopies = async () => entriesOf(await read("index"));

/** @param {number} chat */
export async function loadCopy(chat) {
  const copy = /** @type {Pane} */ (await read(`chat ${chat}`));
  try {
    const { cursor, messages } = copy.window;
    const isWhole =
      copy.frame.includes("</form>") && messages.every(({ html }) => /<\/(article|time><\/p)>$/.test(html));
    return isWhole && copy.chat === chat && Number.isInteger(cursor) ? copy : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {Pane} pane Must end with the chat's latest message.
 * @param {boolean} isUsed False for a copy that nobody has asked to see, which must not push out those in use.
 */
export const saveCopy = (pane, isUsed) =>
  reindex((entries, store) => {
    const { chat, window } = pane;
    const place = entries.findIndex((entry) => entry.chat === chat);
    const [stored] = place < 0 ? [] : entries.splice(place, 1);
    // Another tab may be further on.
    const cursor = Math.max(window.cursor, stored?.cursor ?? 0);
    if (cursor === window.cursor) store.put({ ...pane, window: trim(window, MOST_MESSAGES) }, keyOf(`chat ${chat}`));
    return entries.toSpliced(isUsed ? 0 : stored ? place : MOST_CHATS - 1, 0, { chat, cursor }).slice(0, MOST_CHATS);
  });

/** @param {(chat: number) => boolean} isGone */
export const dropCopies = (isGone) => reindex((entries) => entries.filter((entry) => !isGone(entry.chat)));

/** @param {(entries: Entry[], store: IDBObjectStore) => Entry[]} revise */
const reindex = (revise) =>
  change(async (store) => {
    const entries = revise(entriesOf(await promisifyRequest(store.get(keyOf("index")))), store);
    const listed = new Set(entries.map(({ chat }) => keyOf(`chat ${chat}`)));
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
