// Keeps panels and lists current. They ask again on the event "changed", and their answers spare what is being used.
import htmx from "htmx.org";
import { findAll, on } from "../base/dom.js";
import { fire, onHtmx } from "../base/htmx.js";
import { recovered } from "../connection/connection.js";
import { listed } from "./inbox.js";
import { moved } from "./open-chat.js";

// An open question keeps its words, so that nobody agrees to a warning that has changed under their hand.
const IN_USE = ":popover-open, .people:has(#previous-people), section:has(> .refused) input";
const SKIP = "hx-morph-skip";

/** @type {WeakSet<Element>} */
const edited = new WeakSet();
let changedAt = 0;

export function keepRenewing() {
  htmx.config.morphIgnore?.push("open");
  const renew = () => {
    changedAt = performance.now();
    fire(document.body, "changed");
  };
  for (const signal of [listed, moved, recovered]) signal.on(renew);
  // What has just come may be older than a change that it was not yet there to hear of.
  onHtmx(
    "after:swap",
    "*",
    ({ swap, askedAt }) => /HTML/.test(swap) && askedAt < changedAt && fire(document.body, "changed"),
  );

  on("input", ".sheet :is(input, select)", (field) => {
    const isAsServed = field instanceof HTMLInputElement && field.type === "text" && field.value === field.defaultValue;
    if (isAsServed) edited.delete(field);
    else edited.add(field.closest(".people") ?? field);
  });
  // A form's answer replaces its whole section, where other forms may hold text.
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

/** @type {(notice: HTMLElement, answer: DocumentFragment) => void} Only the answer to its own form holds a notice. */
function carryOver(notice, answer) {
  const section = /** @type {HTMLElement} */ (notice.parentElement);
  const twin = answer.querySelector(`#${section.id}`);
  for (const each of [notice, ...findAll("[autofocus]", notice)]) each.removeAttribute("autofocus");
  notice.id ||= `${section.id}-notice`;
  twin?.insertBefore(notice.cloneNode(true), twin.children[[...section.children].indexOf(notice)] ?? null);
}
