// Progressive enhancements for popovers, menus and forms.
import { findAll, on, onAction } from "../common/dom.js";
import { fire, onHtmx } from "../common/events.js";
import { toast } from "./toast.js";

/** @type {HTMLElement} The button that last opened a popover. Some have more than one. */
export let invoker;

/** On a phone, the keyboard would cover what the person wants to see. */
export const hasMouse = () => matchMedia("(pointer: fine)").matches;

export function enhanceControls() {
  on("click", "[popovertarget]", (button) => (invoker = button));
  on("beforetoggle", "[popover]:not(:popover-open)", (popover) => {
    for (const search of findAll("[type=search]", popover)) Object.assign(search, { value: "", autofocus: hasMouse() });
    place(popover);
    fire(popover, "opened");
  });
  onHtmx("after:request", "[data-done]", ({ sourceElement }) =>
    toast(sourceElement.getAttribute("data-done") ?? "", true),
  );
  // Someone is waiting for a request that shows its progress.
  onHtmx("error", ":not([data-signs=out])", (ctx) => ctx.indicators[0]?.id === "progress" && toast(ctx.failure ?? ""));
  on("keydown", ".people .filter", (_, event) => event.key === "Enter" && event.preventDefault());
  // After a quick response, the second half of a double click would land on the form that replaced the first.
  on("click", ":is(section, .bar) form button", (_, event) => event.detail > 1 && event.preventDefault());
  // Offline, an avatar shows its initial and no broken picture.
  on("error", ".avatar img", (picture) => picture.remove(), true);
  onAction("dismiss", (button) => button.closest(".notice")?.remove());
  on("focusin", "[data-selects]", (input) => /** @type {HTMLInputElement} */ (input).select());
  // A click on the backdrop lands on the dialog itself. A stray one must not discard a message.
  on(
    "click",
    "dialog:not(:has(textarea))",
    (dialog, { target }) => target === dialog && /** @type {HTMLDialogElement} */ (dialog).close(),
  );
  // A popover's own buttons can close it, but neither a link nor a form's button can.
  on(
    "click",
    ":is(#list-menu, #chat-menu, #row-menu) :is(a, button:not([popovertarget]))",
    () => findAll(":popover-open")[0]?.hidePopover(),
    true,
  );
  // Without script, a row's button leads to a page. So the browser does not open the popover for it.
  onHtmx("after:swap", ".entry", ({ target }) => /** @type {HTMLElement} */ (target).showPopover());
  on("scroll", ".sheet-scroller", (sheet) => findAll(".menu:popover-open", sheet)[0]?.hidePopover());
}

/** @param {HTMLElement} popover CSS can anchor one only in the newest browsers. */
function place({ style }) {
  const { top, right, bottom, left } = invoker.getBoundingClientRect();
  const opensUp = top > innerHeight / 2;
  style.setProperty("--end", `${document.dir === "rtl" ? left : innerWidth - right}px`);
  style.setProperty("--room", `${opensUp ? top : innerHeight - bottom}px`);
  style.setProperty("--top", opensUp ? "auto" : `${bottom}px`);
  style.setProperty("--bottom", opensUp ? `${innerHeight - top}px` : "auto");
}
