// Sees that the browser holds one person's chats from one build, and none once that person is signed out.
import { page } from "../base/page.js";
import { clear } from "./database.js";
import { forget, keep, keysStarting, MY_UNSENT, ownsStorage, recall, UNSENT } from "./local.js";
import { dropShell } from "./shell.js";

// While nodes are being upgraded, answers come from two builds in turn.
const LEAST_LIFE_MS = 3000;
let isLeaving = false;

/** Unsent text stays, for the same person's next sign-in. */
export function wipeStorage() {
  forget("identity");
  return Promise.all([clear(), dropShell()]);
}

/** @param {boolean} isIgnoring While signing out, a 401 must not reload the page before it has tidied up. */
export function ignoreAnswers(isIgnoring) {
  isLeaving = isIgnoring;
}

/** @returns {boolean} Whether this page may go on. */
export function claimStorage() {
  if (!ownsStorage()) {
    // Only a page that has just come from the server knows who is signed in.
    if (page.isShell) return leave(dropShell());
    wipeStorage();
    keep("identity", page.identity);
  }
  for (const key of keysStarting(UNSENT)) if (!key.startsWith(MY_UNSENT)) forget(key);

  const check = () => isSamePerson(recall("identity")) || leave(Promise.resolve());
  addEventListener("storage", ({ key }) => key?.endsWith(":identity") && check());
  addEventListener("pageshow", ({ persisted }) => persisted && check());
  return true;
}

/**
 * Whether an answer is meant for this page. If it is not, the page makes way for one that fits.
 * @param {number} status
 * @param {string | null} identity
 */
export function admit(status, identity) {
  if (isLeaving) return false;
  if (status === 401) return leave(wipeStorage());
  if (!identity || identity === page.identity) return true;
  const isOnlyNewBuild = identity.replace(/\w+$/, "") === page.identity.replace(/\w+$/, "");
  if (isOnlyNewBuild && performance.now() < LEAST_LIFE_MS && !page.isShell) return false;
  return leave(isOnlyNewBuild || !ownsStorage() ? dropShell() : wipeStorage());
}

/** @param {unknown} identity */
const isSamePerson = (identity) => `${identity}`.startsWith(`${page.person}.`);

/** @param {Promise<unknown>} tidying Finishes before the page loads again, as the sign-in page if need be. */
function leave(tidying) {
  if (!isLeaving) {
    document.body.hidden = true;
    tidying.then(() => location.reload());
  }
  isLeaving = true;
  return false;
}
