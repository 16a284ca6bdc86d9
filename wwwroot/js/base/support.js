import { findAll, parse } from "../common/dom.js";

/** Popovers came last of all that script needs. The second test keeps out Firefox 125 to 127, in which htmx cannot parse. */
export const isSupported = "popover" in HTMLElement.prototype && "registerProperty" in CSS;

/** Gives an older browser the page that it would get without script. */
export function fallBackToPlainHtml() {
  document.body.setAttribute("hx-ignore", "");
  for (const fallback of findAll("noscript")) fallback.replaceWith(parse(fallback.textContent));
}
