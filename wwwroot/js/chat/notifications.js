// Opens a tapped notification, closes those that are read, and plays a sound on devices without push.

import { ignore, serially } from "../base/flow.js";
import { find, number } from "../common/dom.js";
import { hasPush, shownNotifications } from "../connection/push.js";
import { getItem, setItem } from "../storage/local.js";
import { allRows, listChanged, rowOf } from "./inbox.js";
import { go } from "./navigation.js";

export function startNotifications() {
  navigator.serviceWorker?.addEventListener("message", ({ data }) => go(data));
  listChanged.on(serially(() => clearRead().catch(ignore)));
  listChanged.on(sound);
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
  if (latest <= Number(getItem("sounded") ?? 0) || hasPush()) return;
  const chime = /** @type {HTMLAudioElement} */ (find("#chime"));
  // A browser refuses to play in a tab that has not been used, and then another tab may.
  chime.play().then(() => setItem("sounded", latest), ignore);
}
