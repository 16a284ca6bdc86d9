// htmx navigates by swapping the pane or the panel. This serves a navigation from storage where it can,
// shows failures, and lets the latest navigation win.
import htmx from "htmx.org";
import { hasMouse } from "../base/controls.js";
import { closeDialogOnHistoryMove } from "../base/dialog.js";
import { Failure } from "../base/failure.js";
import { page } from "../base/page.js";
import { toast } from "../base/toast.js";
import { clone, find, findAll, on } from "../common/dom.js";
import { onHtmx } from "../common/events.js";
import { answeredLate } from "../storage/database.js";
import { dropCopies } from "../window/copies.js";
import { readPane } from "../window/markup.js";
import { here, isPanelOpen, isShown, keepPlaces, leavePlace, placeToReturnTo, reachPlace } from "./history.js";
import { chatLost } from "./open-chat.js";
import { adopt, adoptPanel, leaving, openChat, paneChatId, setDestination, stampIn } from "./pane.js";
import { copiesOf, copyOf } from "./prefetch.js";

/** @import { Context } from "../common/events.js" */
/** @import { Pane } from "../window/markup.js" */

const CHAT_PATH = /^\/chats\/(\d+)(?:\/messages\/(\d+)|(\/[\w/]+))?(?:\?|$)/;

const PANEL_PATH = /^\/(threads\/\d+|details|pins|files)$/;

/**
 * @typedef {object} Move
 * @property {Context} ctx
 * @property {Pane} [pane]
 * @property {string} [storedAs] If the pane is a stored copy, the URL that the server would have redirected to.
 * @property {() => void} [finish] What is left to do once it shows.
 */

/** @type {Move | null} The move that is under way. */
let move = null;

export function startNavigation() {
  onHtmx("before:request", "*", (ctx, event) => {
    if (!ctx.target.matches("#pane, #panel")) return;
    // A failed page retries automatically, but must not cancel a navigation that the person started.
    if (move && ctx.sourceEvent instanceof CustomEvent) event.preventDefault();
    else depart(ctx);
  });
  onHtmx("before:swap", "*", (ctx, { detail }) => {
    for (const { fragment } of detail.tasks) for (const fallback of findAll("noscript", fragment)) fallback.remove();
    if (ctx !== move?.ctx) return;
    leaving.emit();
    if (ctx.target.id === "panel") {
      move.finish = openChat?.scroller.hold();
    } else {
      move.pane ??= findAll(".chat", detail.tasks[0].fragment).map(readPane)[0];
      find("#panel").replaceChildren();
    }
  });
  onHtmx("after:swap", "*", (ctx) => ctx === move?.ctx && arrive(ctx));
  onHtmx("finally:request", "*", (ctx) => {
    if (ctx === move?.ctx) move = null;
  });

  keepPlaces();
  htmx.on("htmx:before:history:restore", (event) => {
    event.preventDefault();
    if (closeDialogOnHistoryMove(isShown())) return;
    const opensPanel = findAll("[aria-controls=panel]").some((link) => link.getAttribute("href") === location.pathname);
    const { path = here(), top } = placeToReturnTo();
    go(path, { push: false, target: opensPanel ? "#panel" : "#pane", top });
  });
  onHtmx("config:request", "[aria-controls=panel]", ({ request }, event) => {
    if (request.action !== location.pathname || !isPanelOpen()) return;
    event.preventDefault();
    find("#panel .close").click();
  });
  on("keydown", "#panel", (panel, { key }) => {
    if (key === "Escape" && !panel.querySelector(":popover-open")) find(".close", panel).click();
  });
  onHtmx("error", "#panel .renewing", ({ failure, target }) => {
    if (failure?.isGone && target.isConnected && !move) find("#panel .close").click();
  });
  // If the server is unreachable, the latest messages may be in a stored copy.
  onHtmx("error", "#pane .jump", () => openChat && !isPanelOpen() && go(openChat.path, { push: false }));
  chatLost.on(async (failure) => {
    const lostChat = openChat;
    await dropCopies((chat) => chat === paneChatId);
    // Someone who leaves a chat may hear that it is gone before their own move has ended.
    if (openChat === lostChat && move?.ctx.target.id !== "pane") go(here(), { push: false, failure });
  });

  const pane = findAll("#pane .chat").map(readPane)[0];
  htmx.initialize();
  if (page.isShell) go(here(), { push: false });
  else adopt(pane, location.href);
  // A cold start on a slow disk may have gone to a network that is slower still.
  answeredLate.on(() => move && !find("#pane").childElementCount && go(here(), { push: false }));
}

/** @type {(path: string, options?: import("htmx.org").HtmxAjaxOptions & Pick<Context, "failure" | "top">) => unknown} */
export const go = (path, options) =>
  htmx.ajax("GET", page.basePath + path, { source: "#pane", target: "#pane", push: "true", ...options });

/** @param {Context} ctx The old pane stays until the new one is ready. */
function depart(ctx) {
  move?.ctx.request.abort();
  move = { ctx };
  const toPane = ctx.request.method === "GET" && ctx.target.id === "pane";
  leavePlace(toPane);
  const path = ctx.request.action.slice(page.basePath.length);
  const [, chat, message, beside] = (toPane && CHAT_PATH.exec(path)) || [];
  setDestination(Number(chat) || undefined);
  if (!toPane) return;

  // A permanent link stays in the address bar, though the server redirects it.
  if (message) ctx.push ??= ctx.request.action;
  const isOpen = Number(chat) === openChat?.id && !beside && !ctx.failure;
  const network = ctx.fetch;
  if (isOpen && (message ? openChat?.reveal(`#m${message}`) : isPanelOpen() && !path.includes("?"))) {
    ctx.target = find("#panel");
    ctx.fetch = async () => new Response();
    return;
  }
  const place = { path, chat: Number(chat ?? 0), message: Number(message), beside };
  ctx.fetch = async (...request) => {
    try {
      if (ctx.failure) throw ctx.failure;
      return (await fromStorage(ctx, place)) ?? (await network(...request));
    } catch (error) {
      if (ctx !== move?.ctx) throw error;
      const failure = Failure.from(error);
      return (await nearestStored(ctx, place, failure)) ?? failed(failure, ctx.request.action, place.chat);
    }
  };
}

/** @typedef {{ path: string, chat: number, message: number, beside?: string }} Place The parts of a URL. */

/** @type {(ctx: Context, place: Place) => Promise<Response | undefined>} */
async function fromStorage(ctx, { path, chat, message, beside }) {
  if (path === "/") return new Response(clone("home").outerHTML);
  if (path === `/chats/${chat}`) return respondWith(ctx, await copyOf(chat, ctx.request.signal), "");
  if (!chat || beside) return;
  const stamp = stampIn(path, "around");
  for (const copy of await copiesOf(chat)) {
    const linked = copy.window.messages.find(({ id, created }) => id === message || created === stamp);
    if (linked) return respondWith(ctx, copy, `?around=${linked.created}`);
  }
}

/** @type {(ctx: Context, place: Place, failure: Failure) => Promise<Response | undefined>} The chat without what is not stored. */
async function nearestStored(ctx, { path, chat, beside }, failure) {
  if (!failure.isTransient || ctx.failure || (beside && !PANEL_PATH.test(beside))) return;
  const response = respondWith(ctx, await copyOf(chat, ctx.request.signal), path);
  if (response && move) move.finish = () => (beside ? failPanel(failure, ctx.request.action) : toast(failure));
  return response;
}

/** @type {(ctx: Context, pane: Pane | undefined, storedAs: string) => Response | undefined} */
function respondWith({ request }, pane, storedAs) {
  request.signal.throwIfAborted();
  if (!pane || !move) return;
  Object.assign(move, { pane, storedAs });
  return new Response(pane.frame);
}

/** @type {(failure: Failure, url: string) => void} */
function failPanel(failure, url) {
  const notice = find("#panel").appendChild(clone("panel-failed"));
  find("[role=alert]", notice).textContent = failure.message;
  find("button", notice).setAttribute("hx-get", url);
  htmx.process(notice);
}

/** @type {(failure: Failure, url: string, chat: number) => Response} */
function failed(failure, url, chat) {
  const notice = clone("failed");
  notice.dataset.chat = `${chat}`;
  find("[role=alert]", notice).textContent = failure.message;
  find("button", notice).setAttribute("hx-get", url);
  if (!failure.isTransient) find("button", notice).removeAttribute("hx-trigger");
  if (failure.isGone && url === `${page.basePath}/chats/${chat}`) dropCopies((each) => each === chat);
  return new Response(notice.outerHTML);
}

/** @param {Context} ctx */
function arrive({ target, response, top }) {
  const url = move?.storedAs ?? response?.raw.url ?? "";
  move?.finish?.();
  if (target.id === "panel") adoptPanel(url);
  else adopt(move?.pane, url, move?.storedAs !== undefined);
  reachPlace(top);
  const foremost = findAll("#panel, #pane, .sidebar").findLast((part) => part.offsetWidth);
  if (foremost?.contains(document.activeElement)) return;
  foremost?.focus({ preventScroll: true });
  if (foremost && hasMouse()) findAll("textarea:not(.run *)", foremost)[0]?.focus({ preventScroll: true });
}
