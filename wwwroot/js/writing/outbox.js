// Messages that the server has not acknowledged. Any tab may send them: their client ids make a repeat harmless.
import htmx from "htmx.org";
import { find, findAll, parse } from "../base/dom.js";
import { Failure } from "../base/failure.js";
import { backOff, Signal, serially } from "../base/flow.js";
import { ask } from "../base/htmx.js";
import { toast } from "../base/toast.js";
import { putMessage } from "../chat/following.js";
import { openChat, openThread } from "../chat/pane.js";
import { caughtUp } from "../connection/connection.js";
import { read, write } from "../storage/database.js";
import { forget, isAtRisk, keep, keysStarting, MY_UNSENT, recall } from "../storage/local.js";

/**
 * @typedef {object} Unsent
 * @property {string} clientId
 * @property {number} order
 * @property {number} chat
 * @property {number} replyTo Zero for none.
 * @property {number} [thread] The thread that it was written in.
 * @property {boolean} [alsoInChat]
 * @property {string} content
 * @property {number} [edits] The message whose new text this is.
 * @property {string} [fileName] The names of all its files.
 * @property {string} [refusal] Why it will not be sent until the person acts.
 * @property {boolean} [isQuestion] Whether the refusal only asks if it should go to so many.
 * @property {boolean} [confirmed] Whether the person has said yes to that.
 */

const OUTBOX = `${MY_UNSENT}outbox:`;
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 20_000;
// A message that makes the server fail must not hold up the others for ever.
const MOST_SERVER_ERRORS = 5;
const UNCONFIRMED = 428;

export const outboxChanged = new Signal();
/** @type {Signal<{ clientId: string, share: number }>} */
export const uploaded = new Signal();
/** @type {Failure | null} Why sending has paused. */
export let holdUp = null;

/** @type {Map<string, File[]>} */
const held = new Map();

export const allUnsent = () =>
  /** @type {Unsent[]} */ (keysStarting(OUTBOX).map(recall))
    .filter((unsent) => unsent?.clientId)
    .sort((a, b) => a.order - b.order);

/**
 * @param {Pick<Unsent, "chat" | "thread" | "replyTo" | "alsoInChat" | "content" | "edits">} message
 * @param {File[]} files
 */
export function enqueue(message, files = []) {
  // randomUUID is missing on a plain-http address.
  const clientId = [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join("-");
  const order = Math.max(Date.now(), (allUnsent().at(-1)?.order ?? 0) + 1);
  // Two tabs that both sent two edits of one message could leave the earlier one standing.
  for (const earlier of allUnsent()) if (message.edits && earlier.edits === message.edits) remove(earlier);
  if (files.length) {
    held.set(clientId, files);
    write(`file ${clientId}`, files);
  }
  retry({ ...message, clientId, order, fileName: files.map(({ name }) => name).join(", ") });
}

/** @param {Unsent} unsent */
export function retry(unsent) {
  keep(OUTBOX + unsent.clientId, { ...unsent, refusal: undefined, isQuestion: undefined });
  outboxChanged.emit();
  flush();
}

/** @param {Unsent} unsent */
export function remove({ clientId, fileName }) {
  forget(OUTBOX + clientId);
  held.delete(clientId);
  if (fileName) write(`file ${clientId}`, undefined);
  outboxChanged.emit();
}

/** @param {Unsent} unsent */
export async function filesOf({ clientId, fileName }) {
  const files = fileName && (held.get(clientId) ?? (await read(`file ${clientId}`)));
  return [files].flat().filter((file) => file instanceof File);
}

export function startOutbox() {
  caughtUp.on(flush);
  addEventListener("online", flush);
  addEventListener("storage", ({ key }) => key?.includes(OUTBOX) && outboxChanged.emit());
  addEventListener("beforeunload", (event) => isAtRisk(MY_UNSENT) && event.preventDefault());
  flush();
}

// Text does not wait behind an upload.
const lanes = [lane(false), lane(true)];

function flush() {
  for (const drain of lanes) drain();
}

/** @param {boolean} carriesFiles */
function lane(carriesFiles) {
  let [failures, timer] = [0, 0];
  const next = () => allUnsent().find((unsent) => !unsent.refusal && Boolean(unsent.fileName) === carriesFiles);
  const drain = serially(async () => {
    clearTimeout(timer);
    for (let unsent = next(); unsent; unsent = next()) {
      const failure = await send(unsent).catch(Failure.from);
      const waits = failure && (failure.isPassing || (failure.status === 500 && failures < MOST_SERVER_ERRORS));
      holdUp = waits ? failure : null;
      if (waits) {
        timer = setTimeout(drain, backOff(failures++, FIRST_RETRY_MS, LONGEST_RETRY_MS));
        return outboxChanged.emit();
      }
      failures = 0;
      if (failure) refuse(unsent, failure);
      else remove(unsent);
    }
  });
  return drain;
}

/** @param {Unsent} unsent */
async function send(unsent) {
  const { chat, clientId, content, replyTo, thread, alsoInChat, edits, confirmed } = unsent;
  const files = await filesOf(unsent);
  if (unsent.fileName && !files.length) throw new Failure(400, "The browser no longer has this file. Attach it again.");
  const answer = await ask("POST", `/chats/${chat}/messages${edits ? `/${edits}/edit` : ""}`, {
    values: {
      content,
      clientId,
      replyTo: replyTo || "",
      inThread: thread || "",
      alsoInChat: alsoInChat || "",
      interactive: 1,
      confirmed: confirmed || "",
    },
    files,
    onProgress: (share) => uploaded.emit({ clientId, share }),
  });
  const parts = parse(answer);
  // A command is answered with no message.
  if (openChat?.id === chat && answer) putMessage(find(".message", parts));
  for (const remark of findAll(".outsiders", parts)) showRemark(unsent, remark);
}

/** @type {(unsent: Unsent, remark: HTMLElement) => void} What the server has to tell the writer alone. */
function showRemark({ chat, thread }, remark) {
  if (openChat?.id !== chat) return toast(find("p", remark).textContent);
  find(".remark", (thread === openThread?.thread && openThread ? openThread : openChat).element).replaceChildren(
    remark,
  );
  htmx.process(remark);
}

/** @type {(unsent: Unsent, failure: Failure) => void} */
function refuse(unsent, { message: refusal, status }) {
  const isQuestion = status === UNCONFIRMED;
  // Another tab may have discarded it.
  if (recall(OUTBOX + unsent.clientId)) keep(OUTBOX + unsent.clientId, { ...unsent, refusal, isQuestion });
  if (unsent.chat !== openChat?.id || !openChat.isAtLatest) toast(`A message was not sent. ${refusal}`);
  outboxChanged.emit();
}
