// htmx moves between pages by swapping the pane or the panel. This answers a move without the network where it can,
// shows one that fails, and lets the last one win.
import htmx from "htmx.org";
import { hasMouse } from "../base/controls.js";
import { stepOverDialog } from "../base/dialog.js";
import { clone, find, findAll, on } from "../base/dom.js";
import { Failure } from "../base/failure.js";
import { onHtmx } from "../base/htmx.js";
import { page } from "../base/page.js";
import { toast } from "../base/toast.js";
import { dropCopies } from "../window/copies.js";
import { readPane } from "../window/markup.js";
import { lost } from "./open-chat.js";
import { adopt, adoptPanel, headFor, leaving, openChat, paneChatId, stampIn } from "./pane.js";
import { here, isPanelOpen, isShown, keepPlaces, leavePlace, placeToReturnTo, reachPlace } from "./places.js";
import { copiesOf, copyOf } from "./prefetch.js";

/** @import { Context } from "../base/htmx.js" */
/** @import { Pane } from "../window/markup.js" */

const CHAT_PATH = /^\/chats\/(\d+)(?:\/messages\/(\d+)|(\/[\w/]+))?(?:\?|$)/;

const PANEL_PATH = /^\/(threads\/\d+|details|pins|files)$/;

/**
 * @typedef {object} Move
 * @property {Context} ctx
 * @property {Pane} [pane]
 * @property {string} [storedAs] If the pane is a stored copy, the address that the server would have answered with.
 * @property {() => void} [finish] What is left to do once it shows.
 */

/** @type {Move | null} The move that is under way. */
let move = null;

export function startNavigation() {
  onHtmx("before:request", "*", (ctx, event) => {
    if (!ctx.target.matches("#pane, #panel")) return;
    // A page that failed tries again by itself, but not in place of a person's move.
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
    if (stepOverDialog(isShown())) return;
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
  // The latest messages may be stored, where the server cannot be asked for them.
  onHtmx("error", "#pane .jump", () => openChat && !isPanelOpen() && go(openChat.path, { push: false }));
  lost.on(async (failure) => {
    const lostChat = openChat;
    await dropCopies((chat) => chat === paneChatId);
    // Someone who leaves a chat may hear that it is gone before their own move has ended.
    if (openChat === lostChat && move?.ctx.target.id !== "pane") go(here(), { push: false, failure });
  });

  const pane = findAll("#pane .chat").map(readPane)[0];
  htmx.initialize();
  if (page.isShell) go(here(), { push: false });
  else adopt(pane, location.href);
}

/** @type {(path: string, options?: import("htmx.org").HtmxAjaxOptions & Pick<Context, "failure" | "top">) => unknown} */
export const go = (path, options) =>
  htmx.ajax("GET", page.root + path, { source: "#pane", target: "#pane", push: "true", ...options });

/** @param {Context} ctx The old pane stays until the new one is ready. */
function depart(ctx) {
  move?.ctx.request.abort();
  move = { ctx };
  const toPane = ctx.request.method === "GET" && ctx.target.id === "pane";
  leavePlace(toPane);
  const path = ctx.request.action.slice(page.root.length);
  const [, chat, message, beside] = (toPane && CHAT_PATH.exec(path)) || [];
  headFor(Number(chat) || undefined);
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

/** @typedef {{ path: string, chat: number, message: number, beside?: string }} Place The parts of an address. */

/** @type {(ctx: Context, place: Place) => Promise<Response | undefined>} */
async function fromStorage(ctx, { path, chat, message, beside }) {
  if (path === "/") return new Response(clone("home").outerHTML);
  if (path === `/chats/${chat}`) return answerWith(ctx, await copyOf(chat, ctx.request.signal), "");
  if (!chat || beside) return;
  const stamp = stampIn(path, "around");
  for (const copy of await copiesOf(chat)) {
    const linked = copy.window.messages.find(({ id, created }) => id === message || created === stamp);
    if (linked) return answerWith(ctx, copy, `?around=${linked.created}`);
  }
}

/** @type {(ctx: Context, place: Place, failure: Failure) => Promise<Response | undefined>} The chat without what is not stored. */
async function nearestStored(ctx, { path, chat, beside }, failure) {
  if (!failure.isPassing || ctx.failure || (beside && !PANEL_PATH.test(beside))) return;
  const answer = answerWith(ctx, await copyOf(chat, ctx.request.signal), path);
  if (answer && move) move.finish = () => (beside ? failPanel(failure, ctx.request.action) : toast(failure));
  return answer;
}

/** @type {(ctx: Context, pane: Pane | undefined, storedAs: string) => Response | undefined} */
function answerWith({ request }, pane, storedAs) {
  request.signal.throwIfAborted();
  if (!pane || !move) return;
  Object.assign(move, { pane, storedAs });
  return new Response(pane.frame);
}

/** @type {(failure: Failure, address: string) => void} */
function failPanel(failure, address) {
  const notice = find("#panel").appendChild(clone("panel-failed"));
  find("[role=alert]", notice).textContent = failure.message;
  find("button", notice).setAttribute("hx-get", address);
  htmx.process(notice);
}

/** @type {(failure: Failure, address: string, chat: number) => Response} */
function failed(failure, address, chat) {
  const notice = clone("failed");
  notice.dataset.chat = `${chat}`;
  find("[role=alert]", notice).textContent = failure.message;
  find("button", notice).setAttribute("hx-get", address);
  if (!failure.isPassing) find("button", notice).removeAttribute("hx-trigger");
  if (failure.isGone && address === `${page.root}/chats/${chat}`) dropCopies((each) => each === chat);
  return new Response(notice.outerHTML);
}

/** @param {Context} ctx */
function arrive({ target, response, top }) {
  const address = move?.storedAs ?? response?.raw.url ?? "";
  move?.finish?.();
  if (target.id === "panel") adoptPanel(address);
  else adopt(move?.pane, address, move?.storedAs !== undefined);
  reachPlace(top);
  const foremost = findAll("#panel, #pane, .sidebar").findLast((part) => part.offsetWidth);
  if (foremost?.contains(document.activeElement)) return;
  foremost?.focus({ preventScroll: true });
  if (hasMouse()) foremost?.querySelector("textarea")?.focus({ preventScroll: true });
}
