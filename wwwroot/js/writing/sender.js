// Sends what is in the outbox: one text and one upload at a time. A message that has to wait holds up only its own chat.

import htmx from "htmx.org";
import { Failure } from "../base/failure.js";
import { backOff, Signal } from "../base/flow.js";
import { sendRequest } from "../base/htmx.js";
import { page } from "../base/page.js";
import { toast } from "../base/toast.js";
import { putMessage } from "../chat/changes.js";
import { openChat, openThread } from "../chat/pane.js";
import { find, findAll, parse } from "../common/dom.js";
import { t } from "../common/strings.js";
import { caughtUp, recovered } from "../connection/connection.js";
import {
  aheadOf,
  allUnsent,
  cancelled,
  filesOf,
  outboxChanged,
  remove,
  sendRequested,
  syncOutbox,
  update,
} from "./outbox.js";

/** @import { Unsent } from "./outbox.js" */

const FIRST_RETRY_MS = 1000;
const MAX_RETRY_MS = 20_000;
const SERVER_ERROR = 500;
const UNCONFIRMED = 428;

/** @type {Signal<{ clientId: string, share: number }>} */
export const uploaded = new Signal();

/** @type {Map<boolean, { unsent: Unsent, stop: AbortController }>} The tries under way, by whether they carry files. */
const underWay = new Map();
/** @type {Map<string, { failure: Failure, count: number, timer: number }>} A message is not tried while its timer runs. */
const setbacks = new Map();

/** @param {Unsent} unsent Gives why it, or one ahead of it, has paused. */
export const delayOf = (unsent) =>
  [...aheadOf(unsent), unsent].map(({ clientId }) => setbacks.get(clientId)?.failure).find(Boolean);

export function startSending() {
  syncOutbox();
  caughtUp.on(flush);
  for (const signal of [recovered, sendRequested]) signal.on(retryNow);
  addEventListener("online", retryNow);
  outboxChanged.on(stopUnwanted);
  flush();
}

function retryNow() {
  for (const setback of setbacks.values()) {
    clearTimeout(setback.timer);
    setback.timer = 0;
  }
  flush();
}

export function flush() {
  for (const unsent of allUnsent()) {
    const isFree = !underWay.has(Boolean(unsent.fileName)) && !setbacks.get(unsent.clientId)?.timer;
    if (isFree && !unsent.refusal && !aheadOf(unsent).length) attempt(unsent);
  }
}

/** An upload that has left the outbox was cancelled or sent by another tab. The response to a text may still have a notice. */
function stopUnwanted() {
  const isAmong = (/** @type {Unsent[]} */ all, /** @type {Unsent} */ unsent) =>
    all.some(({ clientId }) => clientId === unsent.clientId);
  for (const { unsent, stop } of underWay.values())
    if (isAmong([...cancelled], unsent) || (unsent.fileName && !isAmong(allUnsent(), unsent) && !isInPage(unsent)))
      stop.abort();
}

/** @param {Unsent} unsent The stream can bring a message before the response to its send does, or in place of a lost one. */
export const isInPage = ({ clientId }) =>
  [openChat, openThread].some((chat) =>
    chat?.window.messages.some((each) => each.clientId === clientId && each.sender === page.person),
  );

/** @param {Unsent} unsent */
async function attempt(unsent) {
  const [{ clientId }, hasFiles, stop] = [unsent, Boolean(unsent.fileName), new AbortController()];
  underWay.set(hasFiles, { unsent, stop });
  const failure = await send(unsent, stop.signal).catch(Failure.from);
  const count = setbacks.get(clientId)?.count ?? 0;
  underWay.delete(hasFiles);
  setbacks.delete(clientId);
  if (stop.signal.aborted) outboxChanged.emit();
  else if (!failure) remove(unsent);
  else if (failure.isTransient || failure.status === SERVER_ERROR) pause(unsent, failure, count);
  else refuse(unsent, failure);
  flush();
}

/** @type {(unsent: Unsent, failure: Failure, count: number) => void} */
function pause({ clientId }, failure, count) {
  const resume = () => {
    setback.timer = 0;
    flush();
  };
  const setback = {
    failure,
    count: count + 1,
    timer: setTimeout(resume, backOff(count, FIRST_RETRY_MS, MAX_RETRY_MS)),
  };
  setbacks.set(clientId, setback);
  outboxChanged.emit();
}

/** @type {(unsent: Unsent, signal: AbortSignal) => Promise<void>} */
async function send(unsent, signal) {
  const { chat, clientId, content, replyTo, thread, alsoInChat, edits, confirmed, seen } = unsent;
  const { files, unreadable } = await filesOf(unsent);
  if (unreadable.length)
    throw new Failure(
      400,
      t("{0} has changed or can no longer be read. Choose Edit, and attach it again.", unreadable[0].name),
    );
  if (unsent.fileName && !files.length)
    throw new Failure(400, t("The browser no longer has this file. Attach it again."));
  signal.throwIfAborted();
  const response = await sendRequest("POST", `/chats/${chat}/messages${edits ? `/${edits}/edit` : ""}`, {
    values: {
      content,
      clientId,
      replyTo: replyTo || "",
      inThread: thread || "",
      alsoInChat: alsoInChat || "",
      interactive: 1,
      seen: seen || "",
      confirmed: confirmed || "",
    },
    files,
    signal,
    onProgress: (share) => uploaded.emit({ clientId, share }),
  });
  const parts = parse(response);
  // A command is answered with no message.
  if (openChat?.id === chat) findAll(".message", parts).forEach(putMessage);
  const remarks = findAll(".aside", parts);
  if (remarks.length) showRemarks(unsent, remarks);
}

/** @type {(unsent: Unsent, remarks: HTMLElement[]) => void} What the server has to tell the writer alone. */
function showRemarks({ chat, thread }, remarks) {
  if (openChat?.id !== chat) return toast(remarks.map((remark) => find("p", remark).textContent).join(" "));
  const place = find(".remark", (thread === openThread?.thread && openThread ? openThread : openChat).element);
  place.replaceChildren(...remarks);
  htmx.process(place);
}

/** @type {(unsent: Unsent, failure: Failure) => void} */
function refuse(unsent, { message: refusal, status }) {
  if (unsent.chat !== openChat?.id || !openChat.isAtLatest) toast(t("A message was not sent. {0}", refusal));
  update(unsent, { refusal, isQuestion: status === UNCONFIRMED });
}
