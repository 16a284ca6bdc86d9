// Copies of chats that are not open: fetched when a chat is about to be opened, and cleared of edited or deleted text.

import { ignore, serially } from "../base/flow.js";
import { sendRequest } from "../base/htmx.js";
import { find, number, on, parse } from "../common/dom.js";
import { listCopies, loadCopy, saveCopies, saveCopy } from "../window/copies.js";
import { isFrameCurrent, readChanges } from "../window/markup.js";
import { firstNotRead } from "../window/reading.js";
import { follow, holds, isReplacedBy } from "../window/rules.js";
import { fetchPane } from "./frame.js";
import { listChanged, rowOf } from "./inbox.js";
import { marksOf, waitingMarks } from "./marks.js";
import { destination, openChat } from "./pane.js";

/** @import { Pane } from "../window/markup.js" */

const HOVER_MS = 70;
const SWEEP_PAUSE_MS = 500;

/** @type {Map<number, Promise<Pane | undefined>>} */
const inFlight = new Map();

export function keepCopiesFresh() {
  let timer = 0;
  const soon = (/** @type {HTMLElement} */ row) => {
    clearTimeout(timer);
    timer = setTimeout(() => destination === number(row, "chat") || prefetch(number(row, "chat")), HOVER_MS);
  };
  on("pointerover", ".row", soon);
  on("focusin", ".row", soon);
  on("pointerout", ".row", () => clearTimeout(timer));

  const sweep = serially(async () => {
    for (const { chat, isEarlier, cursor } of await listCopies()) {
      if (cursor >= number(rowOf(chat), "revised")) continue;
      if (isEarlier) await refreshEarlier(chat).catch(ignore);
      else if (chat !== openChat?.id || !openChat.keepsLatest) await prefetch(chat);
    }
  }, SWEEP_PAUSE_MS);
  listChanged.on(sweep);
}

/** @param {number} chat Gives the copies that there are, that of the latest messages first. */
export const copiesOf = async (chat) =>
  (await Promise.all([false, true].map((isEarlier) => loadCopy({ chat, isEarlier })))).filter((copy) => !!copy);

/** @type {(chat: number, signal: AbortSignal) => Promise<Pane | undefined>} The stored copy to open, or the one on its way. */
export async function copyOf(chat, signal) {
  const coming = inFlight.get(chat);
  const givenUp = new Promise((resolve) => (signal.onabort = () => resolve(undefined)));
  const copies = await copiesOf(chat);
  const start = startOf(chat);
  return copies.find(({ window }) => holds(window, start)) ?? copies[0] ?? Promise.race([coming, givenUp]);
}

/** @param {number} chat Gives the stamp that it will open at. */
function startOf(chat) {
  const marks = marksOf(chat, Infinity);
  return firstNotRead({ ...marks, ranges: [...marks.ranges, ...waitingMarks(chat)] }, 0);
}

/** @param {number} chat Fetching marks nothing as read. */
function prefetch(chat) {
  const coming =
    inFlight.get(chat) ??
    refresh(chat)
      .catch(ignore)
      .finally(() => inFlight.delete(chat));
  inFlight.set(chat, /** @type {Promise<Pane | undefined>} */ (coming));
  return coming;
}

/** @param {number} chat */
async function refresh(chat) {
  const copy = await loadCopy({ chat, isEarlier: false });
  const fresh = await (copy ? caughtUp(copy, "") : fetchPane(`/chats/${chat}`));
  // The person may have been removed from the chat meanwhile.
  if (fresh !== copy && rowOf(chat)) await saveCopies(fresh, startOf(chat), false);
  return fresh;
}

/** @param {number} chat */
async function refreshEarlier(chat) {
  const copy = await loadCopy({ chat, isEarlier: true });
  const middle = copy?.window.messages[copy.window.messages.length >> 2]?.created;
  const fresh = copy && (await caughtUp(copy, `?around=${middle ?? 0}`));
  if (fresh && fresh !== copy && rowOf(chat)) await saveCopy(fresh, true, false);
}

/**
 * @param {Pane} copy
 * @param {string} query Asks for the same run of messages, if the changes are not enough.
 */
async function caughtUp(copy, query) {
  const [row, path, { cursor }] = [rowOf(copy.chat), `/chats/${copy.chat}`, copy.window];
  const isBehind = cursor < Math.max(number(row, "updated"), number(row, "revised"));
  const response = isBehind && (await sendRequest("GET", `${path}/messages?after=${cursor}`));
  if (!response) return copy;
  const changes = readChanges(find(".changes", parse(response)));
  const followed = { ...copy, window: follow(copy.window, changes) };
  const isEnough = !changes.hasMore && !isReplacedBy(copy.window, changes) && isFrameCurrent(followed);
  return isEnough ? followed : fetchPane(path + query, changes.cursor);
}
