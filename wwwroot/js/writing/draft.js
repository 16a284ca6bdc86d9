// What is being written. It is stored at every key, and tabs on the same chat share it.
import { Signal } from "../base/flow.js";
import { destination, heading } from "../chat/pane.js";
import { forget, keep, MY_UNSENT, recall } from "../storage/local.js";

/**
 * @typedef {object} Draft
 * @property {string} content
 * @property {{ id: number, author: string }} [reply]
 * @property {{ id: number, content: string }} [edit] While it is there, the box shows it and `content` waits.
 */

export const draftChanged = new Signal();

/** @type {Draft} The draft of the chat that is open, or of the one that is on its way. */
export let draft = { content: "" };

const key = () => `${MY_UNSENT}draft:${destination}`;

export function followDrafts() {
  heading.on(load);
  addEventListener("storage", (event) => event.key?.endsWith(key()) && load());
}

/** @param {Partial<Draft>} changes */
export function revise(changes) {
  draft = { ...draft, ...changes };
  if (draft.content || draft.edit) keep(key(), draft);
  else forget(key());
  draftChanged.emit();
}

function load() {
  const stored = /** @type {Draft | undefined} */ (recall(key()));
  draft = typeof stored?.content === "string" ? stored : { content: "" };
  draftChanged.emit();
}
