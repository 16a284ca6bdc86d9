// What is being written. It is stored at every key, and tabs on the same chat share it.
import { Signal } from "../base/flow.js";
import { allRows, listChanged } from "../chat/inbox.js";
import { destinationChanged, placeOf } from "../chat/pane.js";
import { getItem, keysStarting, MY_UNSENT, removeItem, setItem } from "../storage/local.js";

/** @import { Part } from "../chat/pane.js" */
/**
 * @typedef {object} Draft
 * @property {string} content
 * @property {{ id: number, author: string }} [reply]
 * @property {boolean} [alsoInChat]
 * @property {{ id: number, content: string }} [edit] While it is there, the box shows it and `content` waits.
 */

const DRAFTS = `${MY_UNSENT}draft:`;

export const EMPTY = { content: "", reply: undefined, alsoInChat: false };

export const draftChanged = new Signal();

export function syncDrafts() {
  addEventListener("storage", ({ key }) => key?.includes(DRAFTS) && draftChanged.emit());
  for (const signal of [listChanged, destinationChanged, draftChanged]) signal.on(markDraftedRows);
}

function markDraftedRows() {
  const places = keysStarting(DRAFTS).map((key) => key.slice(DRAFTS.length));
  const chats = places.filter((place) => isStarted(draftAt(place))).map((place) => place.split(":")[0]);
  for (const row of allRows()) row.classList.toggle("drafted", chats.includes(row.dataset.chat ?? ""));
}

/** @param {Draft} draft */
const isStarted = ({ content, edit, reply }) => Boolean(content || edit || reply);

/** @type {(place: string) => Draft} */
export function draftAt(place) {
  const stored = /** @type {Draft | undefined} */ (getItem(DRAFTS + place));
  return typeof stored?.content === "string" ? stored : { content: "" };
}

/** @type {(place: string, changes: Partial<Draft>) => void} */
export function reviseAt(place, changes) {
  const draft = { ...draftAt(place), ...changes };
  if (isStarted(draft) || draft.alsoInChat) setItem(DRAFTS + place, draft);
  else removeItem(DRAFTS + place);
  draftChanged.emit();
}

/** @type {(part: Part) => Draft} In the pane, that of the chat which is on its way. */
export const draftIn = (part) => draftAt(placeOf(part));

/** @type {(part: Part, changes: Partial<Draft>) => void} */
export const revise = (part, changes) => reviseAt(placeOf(part), changes);
