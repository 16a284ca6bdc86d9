// Keeps what someone is doing in a form while the page around it is replaced.
import { findAll, on } from "../common/dom.js";
import { onHtmx } from "../common/events.js";

// An open confirmation keeps its text, so nobody agrees to a warning that changed while they read it.
const IN_USE = ":popover-open, .people:has(#previous-people), section:has(> .refused) input";
const SKIP = "hx-morph-skip";

/** @type {WeakSet<Element>} */
const edited = new WeakSet();

export function protectForms() {
  const track = (/** @type {HTMLElement} */ field) => {
    const isAsServed = field instanceof HTMLInputElement && field.type === "text" && field.value === field.defaultValue;
    if (isAsServed) edited.delete(field);
    else edited.add(field.closest(".people") ?? field);
  };
  on("input", ".sheet :is(input, select)", track);
  // Typing may have begun before this script came.
  findAll(".sheet :is(input:not([type]), select:focus, .people :checked)").forEach(track);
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

/** @type {(notice: HTMLElement, response: DocumentFragment) => void} A refresh has no notice, so the one that shows is copied into it. */
function carryOver(notice, response) {
  const section = /** @type {HTMLElement} */ (notice.parentElement);
  const twin = response.querySelector(`#${section.id}`);
  for (const each of [notice, ...findAll("[autofocus]", notice)]) each.removeAttribute("autofocus");
  notice.id ||= `${section.id}-notice`;
  twin?.insertBefore(notice.cloneNode(true), twin.children[[...section.children].indexOf(notice)] ?? null);
}
