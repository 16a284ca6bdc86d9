// Holds the stream while it can. While it cannot, and only then, it polls.
import { backOff, Signal, serially } from "../base/flow.js";
import { page } from "../base/page.js";
import { readChanges } from "../chat/markup.js";
import { openChat, opened } from "../chat/pane.js";
import { receiveRow, refreshInbox } from "../shell/inbox.js";
import { say } from "./indicator.js";
import { heard, openStream, swapped } from "./stream.js";
import { hasTurn, nudged, nudgeOtherTabs, takeTurns, turnChanged } from "./tabs.js";

/** @import { OpenChat } from "../chat/open-chat.js" */

const SILENCE_MS = page.heartbeatMs * 2 + 500;
const CONNECT_MS = Math.min(SILENCE_MS, 10_000);
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 4000;
const NUDGE_PAUSE_MS = 1000;

/** @type {Signal<OpenChat | null>} The chat and the chat list are known to be current. */
export const caughtUp = new Signal();

let closeStream = () => {};
let failures = 0;
let isLive = false;
/** Either the wait for the stream's next sign of life, or the wait before connecting again. */
let watchdog = 0;
let polling = 0;

export function stayConnected() {
  swapped.on((content) => {
    if (content.matches(".changes")) return openChat?.receive(readChanges(content));
    receiveRow(content);
    nudgeOtherTabs();
  });
  heard.on(({ event }) => {
    watch(down, SILENCE_MS);
    if (event === "ready") up();
    if (event === "inbox") refreshInbox().catch(down);
  });
  takeTurns();
  opened.on(({ isStored }) => resume(isStored || !hasTurn()));
  turnChanged.on(() => resume(!document.hidden));
  addEventListener("online", () => resume(true));
  addEventListener("offline", down);
  const pollForNudge = serially(poll, NUDGE_PAUSE_MS);
  nudged.on(() => hasTurn() || pollForNudge());
}

/** @param {boolean} isBehind Whether to ask at once, without waiting for the stream to connect. */
export function resume(isBehind) {
  failures = 0;
  if (isBehind || hasTurn()) say("Catching up…");
  if (isBehind) poll();
  connect();
}

function connect() {
  disconnect();
  if (!hasTurn()) return startPolling();
  watch(down, CONNECT_MS);
  closeStream = openStream(openChat ? `?chat=${openChat.id}&after=${openChat.window.cursor}` : "", down);
}

function disconnect() {
  isLive = false;
  clearTimeout(watchdog);
  closeStream();
}

async function up() {
  const chat = openChat;
  isLive = true;
  clearInterval(polling);
  polling = 0;
  say("");
  try {
    // Rows have no cursor, so those sent between two streams are fetched.
    await refreshInbox();
    failures = 0;
    caughtUp.emit(chat);
  } catch {
    if (isLive) down();
  }
}

function down() {
  disconnect();
  if (!polling) poll();
  startPolling();
  watch(connect, backOff(failures++, FIRST_RETRY_MS, LONGEST_RETRY_MS));
}

function startPolling() {
  polling ||= setInterval(poll, page.pollMs);
}

async function poll() {
  // A hidden tab needs only its unread count.
  const chat = document.hidden ? null : openChat;
  const answers = await Promise.allSettled([chat?.catchUp(), refreshInbox()]);
  const isAnswered = answers.every(({ status }) => status === "fulfilled");
  if (isAnswered) caughtUp.emit(chat);
  if (isLive || (chat && chat !== openChat)) return;
  if (!isAnswered) say("Offline. What you write is sent when you are back.");
  else say(hasTurn() && failures ? "Reconnecting…" : "");
}

/**
 * @param {() => void} action
 * @param {number} ms
 */
function watch(action, ms) {
  clearTimeout(watchdog);
  watchdog = setTimeout(action, ms);
}
