// The page's side of a notification: it opens one that is tapped, clears those that are read, and sounds in place of push.
import { find, number } from "../base/dom.js";
import { ignore, serially } from "../base/flow.js";
import { hasPush, shownNotifications } from "../connection/push.js";
import { keep, recall } from "../storage/local.js";
import { allRows, listed, rowOf } from "./inbox.js";
import { go } from "./navigation.js";

export function followNotifications() {
  navigator.serviceWorker?.addEventListener("message", ({ data }) => go(data));
  listed.on(serially(() => clearRead().catch(ignore)));
  listed.on(sound);
}

async function clearRead() {
  for (const notification of await shownNotifications()) {
    const row = rowOf(notification.data?.chat);
    // The list may be older than the notification.
    const knowsOfIt = Math.max(number(row, "updated"), number(row, "revised")) >= notification.data?.stamp;
    if (knowsOfIt && row?.matches(":not(.unread, .marked)")) notification.close();
  }
}

// The stored stamp keeps a second tab, or the next page load, from sounding again.
function sound() {
  const latest = Math.max(0, ...allRows().map((row) => number(row, "sounded")));
  if (latest <= Number(recall("sounded") ?? 0) || hasPush()) return;
  const chime = /** @type {HTMLAudioElement} */ (find("#chime"));
  // A browser refuses to play in a tab that has not been used, and then another tab may.
  chime.play().then(() => keep("sounded", latest), ignore);
}
