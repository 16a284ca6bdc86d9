// Messages that the server has not acknowledged. Any tab may send them: their client ids make a repeat harmless.
import { Signal } from "../base/flow.js";
import { loadTools } from "../base/tools.js";
import { read, write } from "../storage/database.js";
import { getItem, isAtRisk, keysStarting, MY_UNSENT, removeItem, setItem } from "../storage/local.js";

/**
 * @typedef {object} Unsent
 * @property {string} clientId
 * @property {number} order
 * @property {number} chat
 * @property {number} replyTo Zero for none.
 * @property {number} [thread] The thread that it was written in.
 * @property {boolean} [alsoInChat]
 * @property {string} content
 * @property {number} [seen] The chat's cursor when it was written.
 * @property {number} [edits] The message whose new text this is.
 * @property {string} [fileName] The names of all its files.
 * @property {boolean} [mayBePassed] Whether the writer has let later text go ahead of this upload.
 * @property {string} [refusal] Why it will not be sent until the person acts.
 * @property {boolean} [isQuestion] Whether the refusal only asks if it should really go.
 * @property {boolean} [confirmed] Whether the person has said yes to that.
 */

const OUTBOX = `${MY_UNSENT}outbox:`;

export const outboxChanged = new Signal();
/** The person has asked for something to be sent. */
export const sendRequested = new Signal();

/** @type {Set<Unsent>} What was cancelled in this page. A try that was under way may still reach the server. */
export const cancelled = new Set();

/** @type {Map<string, File[]>} */
const held = new Map();

export function syncOutbox() {
  addEventListener("storage", ({ key }) => key?.includes(OUTBOX) && outboxChanged.emit());
  addEventListener("beforeunload", (event) => isAtRisk(MY_UNSENT) && event.preventDefault());
}

export const allUnsent = () =>
  /** @type {Unsent[]} */ (keysStarting(OUTBOX).map(getItem))
    .filter((unsent) => unsent?.clientId)
    .sort((a, b) => a.order - b.order);

/** @param {Unsent} unsent Gives what must be stored first, so that a chat gets its messages in the order written. */
export const aheadOf = ({ chat, order, fileName, edits }) =>
  allUnsent().filter((earlier) => {
    const isPassed = earlier.fileName && !fileName && (earlier.mayBePassed || edits);
    return earlier.chat === chat && earlier.order < order && !earlier.refusal && !isPassed;
  });

/**
 * @param {Pick<Unsent, "chat" | "thread" | "replyTo" | "alsoInChat" | "content" | "edits">} message
 * @param {File[]} files
 * @param {number} [seen]
 */
export function enqueue(message, files = [], seen = undefined) {
  const written = { ...message, fileName: files.map(({ name }) => name).join(", ") };
  const clientId = takeCancelled(written)?.clientId ?? newClientId();
  const order = Math.max(Date.now(), (allUnsent().at(-1)?.order ?? 0) + 1);
  // Two tabs that both sent two edits of one message could leave the earlier one standing.
  for (const earlier of allUnsent()) if (message.edits && earlier.edits === message.edits) remove(earlier);
  if (files.length) {
    held.set(clientId, files);
    write(`file ${clientId}`, files);
  }
  setItem(OUTBOX + clientId, { ...written, clientId, order, seen });
  outboxChanged.emit();
  sendRequested.emit();
}

/** @type {(unsent: Unsent, changes: Partial<Unsent>) => void} It stays gone if another tab has discarded it. */
export function update({ clientId }, changes) {
  const stored = getItem(OUTBOX + clientId);
  if (stored) setItem(OUTBOX + clientId, { ...stored, ...changes });
  outboxChanged.emit();
}

/** @param {Unsent} unsent */
export function remove({ clientId, fileName }) {
  removeItem(OUTBOX + clientId);
  held.delete(clientId);
  if (fileName) write(`file ${clientId}`, undefined);
  outboxChanged.emit();
}

/**
 * Its files, as they were attached or else as they were stored when it was sent.
 * @param {Unsent} unsent
 * @returns {Promise<{ files: File[], unreadable: File[] }>}
 */
export async function filesOf({ clientId, fileName }) {
  if (!fileName) return { files: [], unreadable: [] };
  const attached = held.get(clientId);
  const stored = read(`file ${clientId}`);
  const first = attached && (await sortOut(attached));
  if (first && !first.unreadable.length) return first;
  const second = await sortOut([await stored].flat().filter((file) => file instanceof File));
  return first && second.files.length < attached.length ? first : second;
}

/** @param {File[]} all Files that cannot be checked now are found out when they are sent. */
const sortOut = (all) =>
  loadTools().then(
    (tools) => tools.sortOut(all),
    () => ({ files: all, unreadable: [] }),
  );

/** @param {Partial<Unsent>} written What is cancelled and then sent again as it was keeps its id, and so is stored once. */
function takeCancelled(written) {
  const fields = /** @type {(keyof Unsent)[]} */ (Object.keys(written));
  const same = [...cancelled].find((each) => fields.every((field) => each[field] === written[field]));
  if (same) cancelled.delete(same);
  return same;
}

// randomUUID is missing on a plain-http site.
const newClientId = () => [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join("-");
