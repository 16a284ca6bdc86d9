// What the pane and the panel show, and which chat the person is navigating to.

import { afterPaint, Signal } from "../base/flow.js";
import { find, findAll, number } from "../common/dom.js";
import { readPane } from "../window/markup.js";
import { OpenChat, painted } from "./open-chat.js";

/** @import { Pane } from "../window/markup.js" */
/** @typedef {"#pane" | "#panel"} Part */

/** @type {Part[]} */
export const PARTS = ["#pane", "#panel"];

/** @type {OpenChat | undefined} */
export let openChat;

/** @type {OpenChat | undefined} The thread in the panel. It is always one of the open chat's. */
export let openThread;

/** The chat that the pane is about, even if it failed to load. Zero for none. */
export let paneChatId = 0;

/** @type {number | undefined} The chat that the person has asked for. It differs from the open chat while one is loading. */
export let destination;

/** The destination has changed. */
export const destinationChanged = new Signal();

/** @type {Signal<{ isStored: boolean }>} The pane shows something else. A stored copy may be behind the server. */
export const opened = new Signal();

/** @type {Signal<OpenChat>} */
export const threadOpened = new Signal();

/** What the pane or the panel shows is about to be replaced or covered. */
export const leaving = new Signal();

export const openChats = () => [openChat, openThread].filter((chat) => chat !== undefined);

/** @type {(element: Element) => Part} */
export const partOf = (element) => (element.closest("#panel") ? "#panel" : "#pane");

/** @param {Element} element */
export const chatAt = (element) => (element.closest("#panel") ? openThread : openChat);

/** @param {Part} part There is none while the pane still shows a chat that the person has left, so that nothing is sent to it. */
export const chatToWriteIn = (part) => (part === "#panel" ? openThread : destination === openChat?.id && openChat);

/** @param {Part} part Gives the chat and thread that what is typed there belongs to. */
export const placeOf = (part) => (part === "#panel" ? `${openThread?.id}:${openThread?.thread}` : `${destination}:0`);

/** With no argument, the person is staying in the chat that is open. */
export function setDestination(chat = openChat?.id) {
  if (destination === chat) return;
  destination = chat;
  destinationChanged.emit();
}

/**
 * Takes over what has just come into the pane, and with it into the panel.
 * @param {Pane | undefined} pane If it is a chat.
 * @param {string} url Where it came from, which may name a message by its stamp.
 * @param {boolean} [isStored]
 */
export function adopt(pane, url, isStored = false) {
  openChat = pane && new OpenChat(find("#pane .chat"), pane);
  paneChatId = number(find("#pane > *"), "chat");
  openThread = readThread();
  setDestination();
  openChat?.start(stampIn(url, openThread ? "beside" : "around|beside"), isStored);
  openThread?.start(stampIn(url, "around"), false);
  opened.emit({ isStored });
  if (openThread) threadOpened.emit(openThread);
  painted.emit();
  if (isStored) afterPaint(() => openChat?.paint());
}

/** @param {string} url */
export function adoptPanel(url) {
  openThread = readThread();
  openThread?.start(stampIn(url, "around"), false);
  if (openThread) threadOpened.emit(openThread);
  openChat?.paint();
}

/** @type {(url: string, parameters: string) => number} */
export const stampIn = (url, parameters) => Number(new RegExp(`[?&](?:${parameters})=(\\d+)`).exec(url)?.[1] ?? 0);

const readThread = () => findAll("#panel .chat").map((element) => new OpenChat(element, readPane(element)))[0];
