import { findAll, parse } from "../common/dom.js";

/** Popovers came last of all that script needs. The second test keeps out Firefox 125 to 127, in which htmx cannot parse. */
export const isSupported = "popover" in HTMLElement.prototype && "registerProperty" in CSS;

/** A whole page keeps what only script uses out of the sight of text browsers. */
export function unwrapScriptOnlyMarkup() {
  for (const block of findAll("script[type='text/html']")) block.replaceWith(parse(block.textContent));
}

/** Gives an older browser the page that it would get without script. */
export function fallBackToPlainHtml() {
  document.body.setAttribute("hx-ignore", "");
  for (const fallback of findAll("noscript")) fallback.replaceWith(parse(fallback.textContent));
}
