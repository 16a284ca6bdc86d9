// What the main pane shows: a chat, a failure, or the home page.
import { clone, find, parse } from "../base/dom.js";
import { Signal } from "../base/flow.js";
import { OpenChat, painted } from "./open-chat.js";

/** @import { Pane } from "./markup.js" */

/** @type {OpenChat | null} */
export let openChat = null;

/** The chat that the pane is about, even if it failed to load. Zero for none. */
export let paneChatId = 0;

/** The chat and thread that the person has asked for. It runs ahead of the pane while one is being fetched. */
export let destination = "";

/** The destination has changed. */
export const heading = new Signal();

/**
 * @param {number} chat
 * @param {number} thread
 */
export function headFor(chat, thread) {
  if (destination === `${chat}:${thread}`) return;
  destination = `${chat}:${thread}`;
  heading.emit();
}

/** Null while the pane still shows a chat that the person has left, so that nothing is sent to it. */
export const chatToWriteIn = () => (destination === `${openChat?.id}:${openChat?.thread}` ? openChat : null);

/** @type {Signal<{ isStored: boolean }>} The pane shows something else. A stored copy may be behind the server. */
export const opened = new Signal();

/**
 * @param {Pane} pane
 * @param {{ isStored?: boolean, element?: HTMLElement, messageId?: number }} how With an element, it is in the page already.
 */
export function showChat(pane, { isStored = false, element, messageId }) {
  const frame = element ?? find(".chat", parse(pane.frame));
  if (!element) find("#pane").replaceChildren(frame);
  paneChatId = pane.chat;
  headFor(pane.chat, pane.thread);
  openChat = new OpenChat(frame, pane, isStored && !messageId);
  if (messageId) reveal(messageId);
  opened.emit({ isStored });
  painted.emit(openChat);
}

/**
 * @param {number} chat
 * @param {Error} failure
 */
export function showFailure(chat, failure) {
  const notice = clone("failed");
  find("[role=alert]", notice).textContent = failure.message;
  showOther(chat, notice);
}

export const showHome = () => showOther(0, clone("home"));

/**
 * @param {number} messageId
 * @returns {boolean} Whether the message is in the page.
 */
export function reveal(messageId) {
  const message = document.getElementById(`m${messageId}`);
  document.querySelector(".linked")?.classList.remove("linked");
  message?.classList.add("linked");
  message?.scrollIntoView();
  return Boolean(message);
}

/**
 * @param {number} chat
 * @param {HTMLElement} content
 */
function showOther(chat, content) {
  paneChatId = chat;
  openChat = null;
  find("#pane").replaceChildren(content);
  opened.emit({ isStored: false });
}
