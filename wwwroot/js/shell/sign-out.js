import { on } from "../base/dom.js";
import { page } from "../base/page.js";
import { ignoreAnswers, wipeStorage } from "../storage/identity.js";
import { forget, keysStarting, UNSENT } from "../storage/local.js";

const PATIENCE_MS = 10_000;

/** Signs out first and discards afterwards, so that a sign-out which fails neither loses text nor seems to have worked. */
export function offerSignOut() {
  on("submit", "[data-signs-out]", async (form, event) => {
    event.preventDefault();
    if (keysStarting(UNSENT).length && !confirm("Signing out discards your unsent messages and drafts.")) return;
    ignoreAnswers(true);
    const request = { method: "POST", signal: AbortSignal.timeout(PATIENCE_MS) };
    const answer = await fetch(form.getAttribute("action") ?? "", request).catch(() => null);
    if (!answer?.ok && answer?.status !== 401) {
      ignoreAnswers(false);
      return alert("ChatWeb cannot be reached, so you are still signed in.");
    }
    keysStarting(UNSENT).forEach(forget);
    await wipeStorage();
    location.assign(`${page.root}/sign-in`);
  });
}
