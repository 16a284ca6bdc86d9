// Keeps panels and lists current. They reload on the event "changed", without touching controls that are in use.
import htmx from "htmx.org";
import { findAll, on } from "../base/dom.js";
import { fire, onHtmx } from "../base/htmx.js";
import { recovered } from "../connection/connection.js";
import { listChanged } from "./inbox.js";
import { moved } from "./open-chat.js";

// An open confirmation keeps its text, so nobody agrees to a warning that changed while they read it.
const IN_USE = ":popover-open, .people:has(#previous-people), section:has(> .refused) input";
const SKIP = "hx-morph-skip";

/** @type {WeakSet<Element>} */
const edited = new WeakSet();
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

  on("input", ".sheet :is(input, select)", (field) => {
    const isAsServed = field instanceof HTMLInputElement && field.type === "text" && field.value === field.defaultValue;
    if (isAsServed) edited.delete(field);
    else edited.add(field.closest(".people") ?? field);
  });
  // A form's response replaces its whole section, where other forms may hold text.
  onHtmx("before:swap", "#panel section form", ({ target, sourceElement }, { detail }) => {
    for (const field of findAll("input:not([type])", target))
      if (edited.has(field) && !sourceElement.contains(field))
        detail.tasks[0].fragment.querySelector(`[name="${field.getAttribute("name")}"]`)?.replaceWith(field);
  });
  onHtmx("before:swap", ".renewing", ({ target }, { detail }) => {
    for (const each of findAll("input, select, fieldset, [popover]", target))
      each.toggleAttribute(SKIP, edited.has(each) || each.matches(IN_USE));
    for (const notice of findAll("section > .notice", target)) carryOver(notice, detail.tasks[0].fragment);
  });
  onHtmx("finally:request", ".renewing", () => findAll(`[${SKIP}]`).map((each) => each.removeAttribute(SKIP)));
}

/** @type {(notice: HTMLElement, answer: DocumentFragment) => void} A refresh has no notice, so the one that shows is copied into it. */
function carryOver(notice, response) {
  const section = /** @type {HTMLElement} */ (notice.parentElement);
  const twin = response.querySelector(`#${section.id}`);
  for (const each of [notice, ...findAll("[autofocus]", notice)]) each.removeAttribute("autofocus");
  notice.id ||= `${section.id}-notice`;
  twin?.insertBefore(notice.cloneNode(true), twin.children[[...section.children].indexOf(notice)] ?? null);
}
