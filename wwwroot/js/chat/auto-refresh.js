// Keeps panels and lists current. They reload on the event "changed".
import htmx from "htmx.org";
import { fire, onHtmx } from "../common/events.js";
import { recovered } from "../connection/connection.js";
import { listChanged } from "./inbox.js";
import { moved } from "./open-chat.js";

let changedAt = 0;

export function startAutoRefresh() {
  htmx.config.morphIgnore?.push("open");
  const renew = () => {
    changedAt = performance.now();
    fire(document.body, "changed");
  };
  for (const signal of [listChanged, moved, recovered]) signal.on(renew);
  // Content that was requested before the last change may be outdated, and has missed the event.
  onHtmx(
    "after:swap",
    "*",
    ({ swap, requestedAt }) => /HTML/.test(swap) && requestedAt < changedAt && fire(document.body, "changed"),
  );
}
