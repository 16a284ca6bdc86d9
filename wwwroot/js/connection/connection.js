// Keeps the stream connected, and polls only while it is not.
// The SSE extension notices neither a silent stream nor a failed first connect, so all reconnecting is here.

import { afterPaint, backOff, Signal, serially } from "../base/flow.js";
import { page } from "../base/page.js";
import { findAll } from "../common/dom.js";
import { fire, onHtmx } from "../common/events.js";
import { t } from "../common/strings.js";
import { dropShell } from "../storage/shell.js";
import { showStatus } from "./indicator.js";
import { openStream, streamEvent } from "./stream.js";
import { mayHoldStream, otherTabUpdated, shareStreamSlots, streamSlotChanged } from "./tabs.js";

/** @import { Context } from "../common/events.js" */

const SILENCE_MS = page.heartbeatMs * 2 + 500;
const CONNECT_MS = Math.min(SILENCE_MS, 10_000);
const FIRST_RETRY_MS = 500;
const MAX_RETRY_MS = 4000;
const NUDGE_PAUSE_MS = 1000;
const PROBE_PAUSE_MS = 5000;
const SIGN_IN_STATUSES = [302, 401, 403];

/** The open chat and the chat list are known to be current. */
export const caughtUp = new Signal();
/** The server answers again, so what has failed is worth another try at once. */
export const recovered = new Signal();
export const wentOffline = new Signal();

/** Whether what arrives now may have been written a while ago. */
export let isCatchingUp = true;

let closeStream = () => {};
let [isLive, isPolling, wasOffline, hasDropped] = [false, false, false, false];
let [failures, polledAt] = [0, 0];
/** The timer for the stream's next heartbeat, or for the next reconnect. */
let watchdog = 0;
/** @type {Set<Element>} The polls that have not been answered since `polledAt`. */
let behind = new Set();
/** Without this, a proxy that rejects only the chat list would cause a reload loop. */
let mayReload = page.isShell;

export function stayConnected() {
  onHtmx("config:request", ".poll", ({ sourceEvent }, event) => {
    if (sourceEvent?.type === "every" && !isPolling) event.preventDefault();
  });
  onHtmx(
    "finally:request",
    ".poll",
    (ctx) => ctx.sourceElement.isConnected && (ctx.failure ? pollFailed : pollSucceeded)(ctx),
  );
  // An open stream outlives a proxy's session. The chat list's request finds out what is in the way.
  const probe = serially(async () => poll("#inbox"), PROBE_PAUSE_MS);
  onHtmx("error", ":not(.poll)", ({ failure }) => isLive && !failure?.isOurs && probe());
  streamEvent.on(({ event }) => {
    watch(down, SILENCE_MS);
    if (event === "ready") up();
    if (event === "inbox") poll("#inbox");
  });
  recovered.on(() => fire(document.body, "reconnected"));
  show("polling");
  shareStreamSlots();
  streamSlotChanged.on(() => resume(!document.hidden));
  addEventListener("online", () => resume(true));
  addEventListener("offline", down);
  const pollForNudge = serially(async () => poll(), NUDGE_PAUSE_MS);
  otherTabUpdated.on(() => mayHoldStream() || pollForNudge());
}

/** @param {boolean} isBehind Whether to ask at once, without waiting for the stream to connect. */
export function resume(isBehind) {
  [failures, polledAt, isCatchingUp] = [0, performance.now(), true];
  if (isBehind || mayHoldStream()) showStatus(t("Catching up…"));
  if (isBehind) poll();
  connect();
}

/** Lets a stored copy reach the screen first, since starting three requests takes as long as drawing it. */
export function resumeAfterPaint() {
  isCatchingUp = true;
  fallBehind(".poll");
  afterPaint(() => resume(true));
}

/** @param {string} selector */
function fallBehind(selector) {
  [behind, polledAt] = [new Set(findAll(selector)), performance.now()];
}

export function poll(selector = ".poll") {
  fallBehind(selector);
  for (const element of [...behind]) fire(element, "poll");
}

function connect() {
  disconnect();
  isPolling ||= !mayHoldStream();
  if (!mayHoldStream()) return;
  watch(down, CONNECT_MS);
  closeStream = openStream(down);
}

function disconnect() {
  if (isLive) show("polling");
  isCatchingUp ||= isLive;
  isLive = false;
  clearTimeout(watchdog);
  closeStream();
}

function up() {
  [isLive, isPolling] = [true, false];
  hasDropped ||= failures > 0;
  show("live");
  showStatus("");
  // Rows have no cursor, so those sent between two streams are fetched.
  poll("#inbox");
}

function down() {
  disconnect();
  if (!isPolling) poll();
  isPolling = true;
  watch(connect, backOff(failures++, FIRST_RETRY_MS, MAX_RETRY_MS));
}

/** @param {Context} ctx */
function pollSucceeded({ sourceElement, requestedAt }) {
  mayReload ||= sourceElement.id === "inbox";
  if (requestedAt < polledAt) return;
  behind.delete(sourceElement);
  if ([...behind].some((element) => element.isConnected)) return;
  if (isLive) failures = 0;
  else showStatus(mayHoldStream() && failures ? t("Reconnecting…") : "");
  show(isLive ? "live" : "polling");
  isCatchingUp = false;
  caughtUp.emit();
  if (wasOffline || hasDropped) recovered.emit();
  [wasOffline, hasDropped] = [false, false];
}

/** @param {Context} ctx */
function pollFailed({ sourceElement, failure }) {
  const wantsSignIn =
    sourceElement.id === "inbox" && !failure?.isOurs && SIGN_IN_STATUSES.includes(failure?.status ?? 0);
  // Only a page load can follow a proxy to its sign-in, and the stored page would answer that. Unsent text is stored.
  if (wantsSignIn && mayReload && !document.hidden) dropShell().then(() => location.reload());
  behind.add(sourceElement);
  [wasOffline, isCatchingUp] = [true, true];
  if (isLive) return down();
  showStatus(t("Offline. What you write is sent when you are back."));
  show("offline");
  wentOffline.emit();
}

/** @param {"live" | "polling" | "offline"} state For styles, and for other people's tests. */
function show(state) {
  document.documentElement.dataset.connection = state;
}

/** @type {(action: () => void, ms: number) => void} */
function watch(action, ms) {
  clearTimeout(watchdog);
  watchdog = setTimeout(action, ms);
}
