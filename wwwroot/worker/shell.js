// Opens the site without waiting for the network. The page fills this cache (storage/shell.js), and wipes it.
import { root, worker } from "./scope.js";

const cacheName = `chatweb${root}`;

/**
 * @param {Request} request
 * @param {RequestInfo} stored
 */
async function storedOrFetched(request, stored) {
  return (await caches.match(stored, { cacheName, ignoreVary: true }).catch(() => undefined)) ?? fetch(request);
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
  } else if (/^\/(chats\/\d+)?$/.test(path)) {
    event.respondWith(storedOrFetched(request, `${root}/shell`));
  }
});
