// What the main pane shows, and where the person is heading.
import { find, number } from "../base/dom.js";
import { afterPaint, Signal } from "../base/flow.js";
import { OpenChat, painted } from "./open-chat.js";

/** @import { Pane } from "../window/markup.js" */

/** @type {OpenChat | null} */
export let openChat = null;

/** The chat that the pane is about, even if it failed to load. Zero for none. */
export let paneChatId = 0;

/** The chat and thread that the person has asked for. It runs ahead of the pane while one is being fetched. */
export let destination = "";

/** The destination has changed. */
export const heading = new Signal();

/** @type {Signal<{ isStored: boolean }>} The pane shows something else. A stored copy may be behind the server. */
export const opened = new Signal();

/** With no arguments, the person is staying in the chat that is open. */
export function headFor(chat = openChat?.id, thread = openChat?.thread) {
  if (destination === `${chat}:${thread}`) return;
  destination = `${chat}:${thread}`;
  heading.emit();
}

/** Null while the pane still shows a chat that the person has left, so that nothing is sent to it. */
export const chatToWriteIn = () => (destination === `${openChat?.id}:${openChat?.thread}` ? openChat : null);

/**
 * Takes over what has just come into the pane.
 * @param {Pane | undefined} pane If it is a chat.
 * @param {string} address Where it came from. Empty for a stored copy.
 */
export function adopt(pane, address) {
  const isStored = Boolean(pane) && !address;
  openChat = pane ? new OpenChat(pane, isStored) : null;
  paneChatId = number(find("#pane > *"), "chat");
  headFor();
  reveal(`[data-created="${/around=(\d+)/.exec(address)?.[1]}"]`);
  opened.emit({ isStored });
  painted.emit();
  if (isStored) afterPaint(() => openChat?.paint());
}

/** @type {(selector: string) => boolean} Marks a message and scrolls to it, if it is in the page. */
export function reveal(selector) {
  const message = document.querySelector(`.window > ${selector}`);
  document.querySelector(".linked")?.classList.remove("linked");
  message?.classList.add("linked");
  message?.scrollIntoView();
  return Boolean(message);
}
