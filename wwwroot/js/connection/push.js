// Subscribes this browser to push, and puts the state in the page's data-push.

import { Failure } from "../base/failure.js";
import { sendRequest } from "../base/htmx.js";
import { page } from "../base/page.js";
import { toast } from "../base/toast.js";
import { loadTools } from "../base/tools.js";
import { onAction } from "../common/dom.js";
import { fire, onHtmx } from "../common/events.js";
import { t } from "../common/strings.js";
import { getItem, setItem } from "../storage/local.js";

/** True or false once the person has answered the offer in this browser. */
const CHOICE = `push:${page.owner}`;
const REMOVED = 409;

export const hasPush = () => state() === "on";

/** The notifications that this browser shows. The worker holds the lock while it shows one (worker/push.js). */
export async function shownNotifications() {
  const registration = await navigator.serviceWorker?.getRegistration();
  return registration?.getNotifications
    ? navigator.locks.request("notifications", () => registration.getNotifications())
    : [];
}

export function startPush() {
  onAction("decline", () => choose(false));
  onAction("subscribe", async () => {
    try {
      const isGranted = (await Notification.requestPermission()) === "granted";
      if (isGranted) await subscribe({});
      choose(isGranted);
      fire(document.body, "subscribed");
    } catch (error) {
      toast(error instanceof Failure ? error : t("This browser could not subscribe. {0}", `${error}`));
    }
  });
  // The person may have been to the browser's settings.
  addEventListener("focus", draw);
  // A new password makes a new sign-in, and a subscription ends with its sign-in.
  onHtmx("after:swap", "#password, #devices", renew);
  renew();
}

/** Leaves nothing of the last person's on the screen, and nothing that could bring more. */
export async function dropPush() {
  const subscription = await (await navigator.serviceWorker?.getRegistration())?.pushManager?.getSubscription();
  if (!subscription) return;
  for (const notification of await shownNotifications()) notification.close();
  await subscription.unsubscribe();
}

function state() {
  if (!isSecureContext) return "insecure";
  // Only Apple's browsers have this property.
  if (!("PushManager" in window)) return "standalone" in navigator ? "uninstalled" : "unsupported";
  if (Notification.permission === "denied") return "blocked";
  if (getItem(CHOICE) === undefined) return "unasked";
  return getItem(CHOICE) && Notification.permission === "granted" ? "on" : "off";
}

function draw() {
  document.documentElement.dataset.push = state();
}

/** @param {boolean} wantsPush */
function choose(wantsPush) {
  setItem(CHOICE, wantsPush);
  draw();
}

function renew() {
  draw();
  (hasPush() ? subscribe({ renews: 1 }) : dropPush()).catch((error) => error.status === REMOVED && choose(false));
}

/** @param {{ renews?: number }} values */
async function subscribe(values) {
  await (await loadTools()).subscribe(page.basePath, sendRequest, dropPush, values);
}
