// Copies of chats that are not open: fetched when a chat is about to be opened, and cleared of edited or deleted text.
import { on } from "../base/dom.js";
import { ignore, serially } from "../base/flow.js";
import { listed, rowOf } from "../shell/inbox.js";
import { listCopies, loadCopy, saveCopy } from "../storage/copies.js";
import { atLeast, fetchChanges, fetchPane } from "./markup.js";
import { openChat } from "./pane.js";
import { follow } from "./window.js";

const HOVER_MS = 70;
const SWEEP_PAUSE_MS = 500;

export function keepCopiesFresh() {
  let timer = 0;
  const soon = (/** @type {HTMLElement} */ row) => {
    clearTimeout(timer);
    timer = setTimeout(() => prefetch(Number(row.dataset.chat)), HOVER_MS);
  };
  on("pointerover", ".row", soon);
  on("focusin", ".row", soon);
  on("pointerout", ".row", () => clearTimeout(timer));

  const sweep = serially(async () => {
    for (const { chat, cursor } of await listCopies()) {
      if (cursor < (rowOf(chat)?.revised ?? 0)) await prefetch(chat);
    }
  }, SWEEP_PAUSE_MS);
  listed.on(sweep);
}

/** @param {number} chat Fetching marks nothing as read. */
export function prefetch(chat) {
  if (chat !== openChat?.id || !openChat.keepsCopy) return refresh(chat).catch(ignore);
}

/** @param {number} chat */
async function refresh(chat) {
  const [copy, row] = [await loadCopy(chat), rowOf(chat)];
  if (!copy) return saveCopy(await fetchPane(`/chats/${chat}`), false);
  if (!row || copy.window.cursor >= Math.max(row.updated, row.revised)) return;
  const changes = await fetchChanges(chat, copy.window.cursor);
  if (!changes) return;
  const isEnough = !changes.hasMore && changes.described <= copy.described;
  const fresh = isEnough
    ? { ...copy, window: follow(copy.window, changes) }
    : await fetchPane(`/chats/${chat}`, atLeast(changes.cursor));
  // The person may have been removed from the chat meanwhile.
  if (rowOf(chat)) await saveCopy(fresh, false);
}
