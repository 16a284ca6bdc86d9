// Shows each push, which PushContent.cs writes. A browser ends a subscription whose pushes show nothing.
import { root, worker } from "./scope.js";

/** @typedef {{ title: string, body: string, lang: string, dir: NotificationDirection, tag: string, data: Target }} Content */
/** @typedef {{ path: string, chat: number, stamp: number }} Target */

// A notification that replaces one younger than this makes no sound of its own.
const BURST_MICROSECONDS = 20e6;

/** @param {{ notification: Content, app_badge?: number }} push */
async function show({ notification: pushed, app_badge: unread }) {
  const [shown] = await worker.registration.getNotifications({ tag: pushed.tag });
  const gap = shown && pushed.data.chat ? pushed.data.stamp - shown.data.stamp : Infinity;
  // A push service need not keep the order.
  const { title, body, lang, dir, tag, data } = gap < 0 && shown ? shown : pushed;
  const [icon, badge] = ["192", "outline"].map((name) => `${root}/assets/any/icon-${name}.png`);
  const options = { body, lang, dir, tag, data, icon, badge, renotify: gap > BURST_MICROSECONDS };
  await worker.registration.showNotification(title, options);
  if (unread && gap >= 0) await worker.navigator.setAppBadge?.(unread);
}

/** @param {string} path */
async function open(path) {
  // The one that was used last comes first.
  const [window] = await worker.clients.matchAll({ type: "window" });
  if (!window) return worker.clients.openWindow(root + path);
  window.postMessage(path);
  return window.focus();
}

/** A browser can replace a subscription while no page is open. If this fails, the next visit does the same. */
async function renew() {
  // For someone who is signed out this is no key, and subscribing fails. Otherwise that gives any new one that exists.
  const applicationServerKey = await (await fetch(`${root}/notifications/key`)).text();
  const subscription = await worker.registration.pushManager.subscribe({ userVisibleOnly: true, applicationServerKey });
  const { endpoint = "", keys } = subscription.toJSON();
  const body = new URLSearchParams({ endpoint, ...keys, renews: "1" });
  await fetch(`${root}/notifications/devices`, { method: "POST", body });
}

worker.addEventListener("pushsubscriptionchange", (event) => event.waitUntil(renew()));
// One at a time, and never while a page lists them: Chrome forgets a notification that is listed while it appears.
worker.addEventListener("push", (event) =>
  event.waitUntil(worker.navigator.locks.request("notifications", () => show(event.data?.json()))),
);
worker.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(open(event.notification.data.path));
});
