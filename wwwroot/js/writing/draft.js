// What is being written. It is stored at every key, and tabs on the same chat share it.
import { Signal } from "../base/flow.js";
import { allRows, listed } from "../chat/inbox.js";
import { heading, placeOf } from "../chat/pane.js";
import { forget, keep, keysStarting, MY_UNSENT, recall } from "../storage/local.js";

/** @import { Part } from "../chat/pane.js" */
/**
 * @typedef {object} Draft
 * @property {string} content
 * @property {{ id: number, author: string }} [reply]
 * @property {{ id: number, content: string }} [edit] While it is there, the box shows it and `content` waits.
 */

const DRAFTS = `${MY_UNSENT}draft:`;

export const draftChanged = new Signal();

export function followDrafts() {
  addEventListener("storage", ({ key }) => key?.includes(DRAFTS) && draftChanged.emit());
  for (const signal of [listed, heading, draftChanged]) signal.on(signRows);
}

function signRows() {
  const chats = keysStarting(DRAFTS).map((key) => key.split(":").at(-2));
  for (const row of allRows()) row.classList.toggle("drafted", chats.includes(row.dataset.chat));
}

/** @type {(part: Part) => Draft} In the pane, that of the chat which is on its way. */
export function draftIn(part) {
  const stored = /** @type {Draft | undefined} */ (recall(DRAFTS + placeOf(part)));
  return typeof stored?.content === "string" ? stored : { content: "" };
}

/** @type {(part: Part, changes: Partial<Draft>) => void} */
export function revise(part, changes) {
  const draft = { ...draftIn(part), ...changes };
  if (draft.content || draft.edit || draft.reply) keep(DRAFTS + placeOf(part), draft);
  else forget(DRAFTS + placeOf(part));
  draftChanged.emit();
}
