/** @param {string | HTMLElement} source A text, or the body of a message. */
export async function copy(source) {
  const text = typeof source === "string" ? source : shownText(source);
  // A plain-http site has no Clipboard API.
  if (navigator.clipboard) await navigator.clipboard.writeText(text);
  else {
    document.oncopy = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.execCommand("copy");
    document.oncopy = null;
  }
}

/** @param {HTMLElement} body A message's. Its text as it shows, with what a browser leaves out: bullets, numbers, URLs and custom emoji. */
function shownText(body) {
  const copy = /** @type {HTMLElement} */ (body.cloneNode(true));
  copy.querySelector(".edited")?.remove();
  for (const emoji of copy.querySelectorAll("img")) emoji.closest("picture")?.replaceWith(emoji.alt);
  for (const link of copy.querySelectorAll("a"))
    if (link.target && !/^\w+:\/\/|^www\.|^\S+@\S+$/.test(link.textContent)) link.append(` (${link.href})`);
  for (const item of copy.querySelectorAll("li")) item.prepend(indentOf(item) + markerOf(item));

  // Only what is in the page has lines.
  body.after(copy);
  // biome-ignore lint/performance/useDomNodeTextContent: the line breaks are wanted as they show
  const text = copy.innerText;
  copy.remove();
  return text.trim();
}

/** @type {(item: Element) => string} */
function markerOf(item) {
  const list = item.parentElement;
  return list instanceof HTMLOListElement ? `${list.start + [...list.children].indexOf(item)}. ` : "- ";
}

/** @type {(item: Element) => string} */
function indentOf(item) {
  const outer = item.parentElement?.closest("li");
  return outer ? indentOf(outer) + " ".repeat(markerOf(outer).length) : "";
}
