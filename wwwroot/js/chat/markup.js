// Reads the server's partials into values.
import { find, findAll, parse } from "../base/dom.js";
import { get } from "../base/requests.js";

/** @import { Changes, Message, Window } from "./window.js" */
/**
 * @typedef {object} Pane
 * @property {number} chat
 * @property {number} thread Zero for the chat itself.
 * @property {number} described The stamp of the name and members that the frame shows.
 * @property {string} frame The heading and composer, around an empty window.
 * @property {Window} window
 */

/**
 * @param {HTMLElement} article
 * @returns {Message}
 */
export const readMessage = ({ dataset, classList, outerHTML }) => ({
  id: Number(dataset.messageId),
  created: Number(dataset.created),
  changed: Number(dataset.changed),
  sender: Number(dataset.sender),
  thread: Number(dataset.thread ?? 0),
  clientId: dataset.clientId ?? "",
  deleted: classList.contains("deleted"),
  html: outerHTML,
});

/** @param {string} html */
export const parseMessage = (html) => readMessage(find(".message", parse(html)));

/**
 * @param {ParentNode} within
 * @returns {Window}
 */
export function readWindow(within) {
  const window = find(".window", within);
  const { cursor, older, newer } = window.dataset;
  const messages = findAll(".message", window).map(readMessage);
  return { cursor: Number(cursor), messages, hasOlder: older === "1", hasNewer: newer === "1" };
}

/**
 * @param {HTMLElement} element
 * @returns {Changes}
 */
export function readChanges(element) {
  const { chat, after, cursor, described, more } = element.dataset;
  const reset = element.querySelector(".window") && readWindow(element);
  return {
    chat: Number(chat),
    after: Number(after),
    cursor: Number(cursor),
    described: Number(described),
    hasMore: more === "1",
    messages: reset?.messages ?? findAll(".message", element).map(readMessage),
    reset,
  };
}

/**
 * @param {HTMLElement} element Loses its messages.
 * @returns {Pane}
 */
export function readPane(element) {
  const { chat, thread, described } = element.dataset;
  const window = readWindow(element);
  find(".window", element).replaceChildren();
  return {
    chat: Number(chat),
    thread: Number(thread ?? 0),
    described: Number(described),
    frame: element.outerHTML,
    window,
  };
}

/** @param {number} cursor Asks for an answer at least this new, even from a node that has not heard of it. */
export const atLeast = (cursor) => ({ "ChatWeb-Cursor": `${cursor}` });

/**
 * @param {string} path
 * @param {Record<string, string>} [headers]
 */
export const fetchPane = async (path, headers) => readPane(find(".chat", parse((await get(path, headers)).body)));

/**
 * @param {number} chat
 * @param {number} after
 * @returns {Promise<Changes | null>} Null when nothing has changed.
 */
export async function fetchChanges(chat, after) {
  const { body } = await get(`/chats/${chat}/messages?after=${after}`);
  return body ? readChanges(find(".changes", parse(body))) : null;
}
