// Opens the site without waiting for the network. The page fills this cache (storage/shell.js), and wipes it.
import { root, worker } from "./scope.js";

const cacheName = `chatweb${root}`;

// Home, a chat, and a message in one. A panel is not stored, but the chat beside it is.
const STORED_PAGE = /^\/(chats\/\d+(\/messages\/\d+|\?around=\d+)?)?$/;
const PANEL_PAGE = /^\/chats\/\d+\/(threads\/\d+|details|pins|files)(\?|$)/;

/** @param {RequestInfo} key */
const stored = (key) => caches.match(key, { cacheName, ignoreVary: true }).catch(() => undefined);

/** @type {(request: Request, key: RequestInfo) => Promise<Response>} */
const storedOrFetched = async (request, key) => (await stored(key)) ?? fetch(request);

/** @param {Request} request */
async function fetchedOrShell(request) {
  const response = await fetch(request).catch(() => Response.error());
  const hasFailed = response.type === "error" || response.status >= 500;
  return (hasFailed && (await stored(`${root}/shell`))) || response;
}

worker.addEventListener("install", (event) => {
  // Unless a route says otherwise, Chrome fetches each page while the worker starts, only to throw it away.
  const routed = /** @type {{ addRoutes?: (route: object) => unknown }} */ (event);
  routed.addRoutes?.({ condition: { requestMode: "navigate" }, source: "fetch-event" });
  worker.skipWaiting();
});
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = new URL(request.url);
  const path = url.pathname.slice(root.length) + url.search;
  if (request.mode !== "navigate") {
    if (path.startsWith("/assets/")) event.respondWith(storedOrFetched(request, request));
  } else if (request.method === "POST") {
    // A form that loads a page may change who is signed in, so the page after it comes from the server.
    event.waitUntil(caches.delete(cacheName));
  } else if (STORED_PAGE.test(path)) {
    event.respondWith(storedOrFetched(request, `${root}/shell`));
  } else if (PANEL_PAGE.test(path)) {
    event.respondWith(fetchedOrShell(request));
  }
});
