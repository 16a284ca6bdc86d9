// Ensures that the browser stores only one person's chats from one build, and none once that person is signed out.

import { page } from "../base/page.js";
import { on } from "../common/dom.js";
import { onHtmx } from "../common/events.js";
import { clear } from "./database.js";
import {
  getItem,
  keysStarting,
  MARKS,
  MY_MARKS,
  MY_UNSENT,
  ownsStorage,
  removeItem,
  setItem,
  UNSENT,
} from "./local.js";
import { dropShell } from "./shell.js";

// While nodes are being upgraded, responses come from two builds in turn.
const MIN_PAGE_AGE_MS = 3000;
let isLeaving = false;
/** When a form of this page last replaced the sign-in's cookie. While one is under way, it alone decides what follows. */
let signInChangedAt = 0;

/**
 * Unsent text stays, for the same person's next sign-in.
 * @param {unknown} [keepsFiles] For someone who stays signed in, as when they change their language.
 */
export function wipeStorage(keepsFiles) {
  removeItem("identity");
  return Promise.all([clear(keepsFiles), dropShell()]);
}

/** @returns {boolean} Whether this page may go on. */
export function claimStorage() {
  if (!ownsStorage()) {
    // Only a page that has just come from the server knows who is signed in.
    if (page.isShell) return leave(dropShell());
    wipeStorage(keysStarting(MY_UNSENT).length);
    setItem("identity", page.identity);
  }
  for (const key of keysStarting(UNSENT)) if (!key.startsWith(MY_UNSENT)) removeItem(key);
  for (const key of keysStarting(MARKS)) if (!key.startsWith(MY_MARKS)) removeItem(key);

  onHtmx("before:request", "[data-signs]", () => (signInChangedAt = Infinity));
  onHtmx("finally:request", "[data-signs]", () => (signInChangedAt = performance.now()));
  // The page that answers this form has the new language, and a reload would cancel it.
  on("submit", "#language form", () => (isLeaving = true));
  const check = () => isSamePerson(getItem("identity")) || admit("", performance.now());
  addEventListener("storage", ({ key }) => key?.endsWith(":identity") && check());
  addEventListener("pageshow", ({ persisted }) => persisted && (isLeaving ? location.reload() : check()));
  return true;
}

/**
 * Whether a response is for this page's person and build. If not, the page reloads.
 * @param {string | null} identity Empty for someone who is signed out, and null where the route does not care.
 * @param {number} requestedAt
 */
export function admit(identity, requestedAt) {
  if (isLeaving) return false;
  if (identity === null || identity === page.identity || (!identity && requestedAt < signInChangedAt)) return true;
  const isOnlyNewBuild = identity.replace(/\w+$/, "") === page.identity.replace(/\w+$/, "");
  if (isOnlyNewBuild && performance.now() < MIN_PAGE_AGE_MS && !page.isShell) return false;
  return leave(isOnlyNewBuild || !ownsStorage() ? dropShell() : wipeStorage(isSamePerson(identity)));
}

/** @param {unknown} identity */
const isSamePerson = (identity) => `${identity}`.startsWith(`${page.person}.`);

/**
 * @param {Promise<unknown>} tidying Finishes before the page loads again, as the sign-in page if need be.
 * @param {() => void} load
 */
export function leave(tidying, load = () => location.reload()) {
  if (!isLeaving) {
    document.body.hidden = true;
    tidying.then(load);
  }
  isLeaving = true;
  return false;
}
