// Copies of chats that are not open: fetched when a chat is about to be opened, and cleared of edited or deleted text.
import { find, number, on, parse } from "../base/dom.js";
import { ignore, serially } from "../base/flow.js";
import { ask } from "../base/htmx.js";
import { listCopies, loadCopy, saveCopy } from "../window/copies.js";
import { readChanges } from "../window/markup.js";
import { follow } from "../window/rules.js";
import { listed, rowOf } from "./inbox.js";
import { fetchPane } from "./open-chat.js";
import { destination, openChat } from "./pane.js";

/** @import { Pane } from "../window/markup.js" */

const HOVER_MS = 70;
const SWEEP_PAUSE_MS = 500;

/** @type {Map<number, Promise<Pane | undefined>>} */
const onTheirWay = new Map();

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
    for (const { chat, cursor } of await listCopies()) {
      if (cursor < number(rowOf(chat), "revised") && (chat !== openChat?.id || !openChat.keepsCopy))
        await prefetch(chat);
    }
  }, SWEEP_PAUSE_MS);
  listed.on(sweep);
}

/** @type {(chat: number, signal: AbortSignal) => Promise<Pane | undefined>} The stored copy, or the one on its way. */
export async function copyOf(chat, signal) {
  const [coming, givenUp] = [
    onTheirWay.get(chat),
    new Promise((resolve) => (signal.onabort = () => resolve(undefined))),
  ];
  return (await loadCopy(chat)) ?? Promise.race([coming, givenUp]);
}

/** @param {number} chat Fetching marks nothing as read. */
function prefetch(chat) {
  const coming =
    onTheirWay.get(chat) ??
    refresh(chat)
      .catch(ignore)
      .finally(() => onTheirWay.delete(chat));
  onTheirWay.set(chat, /** @type {Promise<Pane | undefined>} */ (coming));
  return coming;
}

/** @param {number} chat */
async function refresh(chat) {
  const copy = await loadCopy(chat);
  const fresh = await (copy ? caughtUp(copy) : fetchPane(`/chats/${chat}`));
  // The person may have been removed from the chat meanwhile.
  if (fresh !== copy && rowOf(chat)) await saveCopy(fresh, false);
  return fresh;
}

/** @param {Pane} copy */
async function caughtUp(copy) {
  const [row, path, { cursor }] = [rowOf(copy.chat), `/chats/${copy.chat}`, copy.window];
  const isBehind = cursor < Math.max(number(row, "updated"), number(row, "revised"));
  const answer = isBehind && (await ask("GET", `${path}/messages?after=${cursor}`));
  if (!answer) return copy;
  const changes = readChanges(find(".changes", parse(answer)));
  const isEnough = !changes.hasMore && changes.described <= copy.described;
  return isEnough ? { ...copy, window: follow(copy.window, changes) } : fetchPane(path, changes.cursor);
}
