// htmx moves between pages by swapping the pane or the panel. This answers a move without the network where it can,
// shows one that fails, and lets the last one win.
import htmx from "htmx.org";
import { hasMouse } from "../base/controls.js";
import { clone, find, findAll, on } from "../base/dom.js";
import { Failure } from "../base/failure.js";
import { onHtmx } from "../base/htmx.js";
import { page } from "../base/page.js";
import { dropCopies } from "../window/copies.js";
import { readPane } from "../window/markup.js";
import { lost } from "./open-chat.js";
import { adopt, adoptPanel, headFor, openChat, paneChatId, reveal } from "./pane.js";
import { here, isPanelOpen, keepPlaces, leavePlace, placeToReturnTo, reachPlace } from "./places.js";
import { copyOf } from "./prefetch.js";

/** @import { Context } from "../base/htmx.js" */
/** @import { Pane } from "../window/markup.js" */

const CHAT_PATH = /^\/chats\/(\d+)(?:\/messages\/(\d+)|(\/[\w/]+))?(?:\?|$)/;

/** @type {{ ctx: Context, pane?: Pane, putBack?: () => void } | null} The move that is under way. */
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
    if (ctx.target.id === "panel") {
      move.putBack = openChat?.scroller.hold(openChat.isAtLatest);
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
  if (isOpen && (message ? reveal(`#m${message}`) : isPanelOpen() && !path.includes("?"))) {
    ctx.target = find("#panel");
    ctx.fetch = async () => new Response();
  } else {
    ctx.fetch = async (...request) => {
      try {
        return (await fromStorage(ctx, path, Number(chat))) ?? (await network(...request));
      } catch (error) {
        if (ctx !== move?.ctx) throw error;
        return failed(Failure.from(error), ctx.request.action, Number(chat ?? 0));
      }
    };
  }
}

/** @type {(ctx: Context, path: string, chat: number) => Promise<Response | undefined>} */
async function fromStorage({ failure, request }, path, chat) {
  if (failure) throw failure;
  if (path === "/") return new Response(clone("home").outerHTML);
  if (path !== `/chats/${chat}`) return;
  const pane = await copyOf(chat, request.signal);
  request.signal.throwIfAborted();
  if (move) move.pane = pane;
  return pane && new Response(pane.frame);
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
  move?.putBack?.();
  if (target.id === "panel") adoptPanel();
  else adopt(move?.pane, response?.raw.url ?? "");
  reachPlace(top);
  const foremost = findAll("#panel, #pane, .sidebar").findLast((part) => part.offsetWidth);
  if (foremost?.contains(document.activeElement)) return;
  foremost?.focus({ preventScroll: true });
  if (hasMouse()) foremost?.querySelector("textarea")?.focus({ preventScroll: true });
}
