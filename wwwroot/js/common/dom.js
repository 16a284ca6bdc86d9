/**
 * An element that the markup is known to have.
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {T}
 */
export function find(selector, within = document) {
  const found = within.querySelector(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return /** @type {T} */ (found);
}

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
export const findAll = (selector, within = document) =>
  /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

/** @type {(element: HTMLElement | null | undefined, name: string) => number} A data attribute, or zero without it. */
export const number = (element, name) => Number(element?.dataset[name] ?? 0);

/**
 * @param {string} name The id or class of a template, without its "t-".
 * @param {ParentNode} [within]
 */
export function clone(name, within) {
  const template = /** @type {HTMLTemplateElement} */ (find(`#t-${name}, .t-${name}`, within));
  return document.importNode(find("*", template.content), true);
}

/** @param {string} html Markup from the server. It loads nothing until it is put in the page. */
export function parse(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

/**
 * Makes these the parent's children. Those already in place are not touched, so they keep focus and selection.
 * @param {Element} parent
 * @param {Node[]} nodes
 */
export function arrange(parent, nodes) {
  const wanted = new Set(nodes);
  for (const child of [...parent.childNodes]) if (!wanted.has(child)) child.remove();
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

/**
 * Listens on every element that matches, now or later.
 * @template {keyof DocumentEventMap} K
 * @param {K} type
 * @param {string} selector
 * @param {(element: HTMLElement, event: DocumentEventMap[K]) => void} listener
 * @param {boolean} isFirst Whether to listen in the capture phase, before htmx.
 */
export function on(type, selector, listener, isFirst = false) {
  document.addEventListener(
    type,
    (event) => {
      const element = event.target instanceof Element && event.target.closest(selector);
      if (element && !event.defaultPrevented) listener(/** @type {HTMLElement} */ (element), event);
    },
    // The last two do not bubble.
    { capture: isFirst || type === "scroll" || type === "beforetoggle" },
  );
}

/**
 * @param {string} name
 * @param {(button: HTMLElement) => void} listener
 */
export const onAction = (name, listener) => on("click", `[data-action=${name}]`, listener);
