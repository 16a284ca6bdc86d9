// Reads the server's partials into values.
import { find, findAll, number } from "../common/dom.js";

/** @import { Changes, Message, Window } from "./rules.js" */
/**
 * @typedef {object} Pane
 * @property {number} chat
 * @property {number} described The stamp of the name and members that the frame shows.
 * @property {string} frame The heading and composer, around an empty window.
 * @property {Window} window
 */

const ENTRIES = ".message, .event";

/** @type {(article: HTMLElement) => Message} A system message is read as a message with no sender. */
export const readMessage = (article) => ({
  id: number(article, "messageId") || -number(article, "created"),
  created: number(article, "created"),
  changed: number(article, "changed"),
  sender: number(article, "sender"),
  thread: number(article, "thread"),
  isOnlyInThread: article.matches(".in-thread"),
  clientId: article.dataset.clientId ?? "",
  deleted: article.matches(".deleted"),
  html: article.outerHTML,
});

/** @type {(window: HTMLElement) => Window} */
export const readWindow = (window) => ({
  cursor: number(window, "cursor"),
  described: number(window, "described"),
  thread: number(window, "thread"),
  messages: findAll(ENTRIES, window).map(readMessage),
  hasOlder: number(window, "older") > 0,
  hasNewer: number(window, "newer") > 0,
});

/** @type {(changes: HTMLElement) => Changes} */
export const readChanges = (changes) => ({
  chat: number(changes, "chat"),
  after: number(changes, "after"),
  cursor: number(changes, "cursor"),
  described: number(changes, "described"),
  expired: number(changes, "expired"),
  hasMore: number(changes, "more") > 0,
  messages: findAll(ENTRIES, changes).map(readMessage),
  reset: findAll(".window", changes).map(readWindow)[0],
});

/** @type {(chat: HTMLElement) => Pane} The element loses its messages. */
export function readPane(chat) {
  const window = readWindow(find(".window", chat));
  find(".window", chat).replaceChildren();
  return { chat: number(chat, "chat"), described: number(chat, "described"), frame: chat.outerHTML, window };
}

/** @type {(pane: Pane) => boolean} Whether the frame is as new as the window. If not, no later change would tell. */
export const isFrameCurrent = ({ described, window }) => described >= window.described;

/** @param {number} cursor Asks for a response at least this new, even from a node that has not heard of it. */
export const atLeast = (cursor) => ({ "ChatWeb-Cursor": `${cursor}` });
