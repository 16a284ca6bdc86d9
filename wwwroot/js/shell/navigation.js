// Moves between chats, threads and the home page by swapping the pane. Every other link is an ordinary page load.
import { on, onAction } from "../base/dom.js";
import { page } from "../base/page.js";
import { Failure } from "../base/requests.js";
import { fetchPane, readPane } from "../chat/markup.js";
import { lost } from "../chat/open-chat.js";
import { headFor, openChat, reveal, showChat, showFailure, showHome } from "../chat/pane.js";
import { resume } from "../live/connection.js";
import { dropCopies, loadCopy } from "../storage/copies.js";

const PANE_PATH = /^\/(?:chats\/(\d+)(?:\/threads\/(\d+)|\/messages\/(\d+)|\?[\w=]+)?)?$/;

/** Counts the moves asked for. Only the latest is shown. */
let moves = 0;
let shownPath = "";

export function startNavigation() {
  on("click", "a[href]:not([target], [href^='#'])", (link, event) => {
    const path = pathOf(/** @type {HTMLAnchorElement} */ (link));
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey || !PANE_PATH.test(path)) return;
    event.preventDefault();
    go(path);
  });
  addEventListener("popstate", ({ state }) => {
    const path = pathOf(location);
    if (path === shownPath) stay();
    else if (PANE_PATH.test(path)) go(path, state?.reading);
    else location.reload();
  });
  onAction("reopen", () => go(pathOf(location)));
  lost.on(({ chat, failure }) => chat === openChat && fail(chat.id, failure));

  shownPath = pathOf(location);
  const element = /** @type {HTMLElement | null} */ (document.querySelector(".chat"));
  if (page.isShell) go(shownPath);
  else if (element) showChat(readPane(element), { element, messageId: linkedMessage() });
  else resume(false);
}

/**
 * The old pane stays until the new one is ready.
 * @param {string} path
 * @param {string} [reading] The message that was being read when this entry of the history was left.
 */
export async function go(path, reading) {
  const move = ++moves;
  const [, chat, thread, messageId] = (PANE_PATH.exec(reading ? `${path}/messages/${reading}` : path) ?? []).map(
    Number,
  );
  const arrive = () => {
    shownPath = path;
    if (path === pathOf(location)) return;
    history.replaceState({ reading: placeToReturnTo() }, "");
    history.pushState(null, "", page.root + path);
  };
  headFor(chat, thread || 0);
  if (!chat) {
    arrive();
    return showHome();
  }
  if (messageId && openChat?.id === chat && !openChat.thread && reveal(messageId)) return arrive();
  try {
    const copy = path === `/chats/${chat}` && !reading ? await loadCopy(chat) : undefined;
    const pane = copy ?? (await fetchPane(messageId ? `/chats/${chat}/messages/${messageId}` : path));
    if (move !== moves) return;
    arrive();
    showChat(pane, { isStored: Boolean(copy), messageId: messageId || linkedMessage() });
  } catch (error) {
    if (move !== moves) return;
    arrive();
    fail(chat, Failure.from(error));
  }
}

/** Gives up on a pane that is still on its way. */
function stay() {
  moves++;
  if (openChat) headFor(openChat.id, openChat.thread);
}

function placeToReturnTo() {
  if (!openChat || openChat.isAtLatest || pathOf(location) !== openChat.path) return undefined;
  const visible = openChat.scroller.visible();
  // A linked message is shown a third of the way down.
  return visible[Math.floor(visible.length / 3)]?.dataset.messageId;
}

/**
 * @param {number} chat
 * @param {Failure} failure
 */
function fail(chat, failure) {
  showFailure(chat, failure);
  if (failure.status === 404) dropCopies((each) => each === chat);
}

/** @param {HTMLAnchorElement | Location} url */
const pathOf = ({ pathname, search }) => (pathname.slice(page.root.length) || "/") + search;

const linkedMessage = () => Number(location.hash.slice("#m".length));
