// Keeps an empty page and its assets for the service worker. A plain-http site has neither worker nor cache.

import { ignore } from "../base/flow.js";
import { page } from "../base/page.js";
import { toolsUrl } from "../base/tools.js";
import { findAll } from "../common/dom.js";
import { onHtmx } from "../common/events.js";
import { ownsStorage } from "./local.js";

const CACHE = `chatweb${page.basePath}`;

export const dropShell = () => (async () => caches.delete(CACHE))().catch(ignore);

export function keepShell() {
  store().catch(ignore);
  // A form may have changed what the person or the site is called, or the colours.
  onHtmx("after:swap", "#profile, #naming, #habits", () => store().catch(ignore));
}

/** @param {string} url The page names only one of the tab's two icons at a time. */
const withOtherIcon = (url) =>
  url.endsWith(".svg") ? [".svg", "-unread.svg"].map((end) => url.replace(/(-unread)?\.svg$/, end)) : url;

async function store() {
  await navigator.serviceWorker.register(`${page.basePath}/worker.js`);
  const shell = await fetch(`${page.basePath}/shell`, { headers: { "HX-Request": "true" }, redirect: "error" });
  if (!shell.ok || shell.headers.get("ChatWeb-Identity") !== page.identity || !ownsStorage()) return;
  const cache = await caches.open(CACHE);
  const assets = findAll("link[href*='/assets/'], script[src]");
  const addresses = assets.map((asset) => asset.getAttribute("href") ?? asset.getAttribute("src") ?? "");
  await cache.addAll([...addresses.flatMap(withOtherIcon), toolsUrl()]);
  // Last, so that a stored shell always has its assets.
  if (ownsStorage()) await cache.put(`${page.basePath}/shell`, shell);
}
