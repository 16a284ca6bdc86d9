// The keys of the catch-up page. Each presses the control that names it, in the run that has the focus or is at the top.
import { findAll } from "../../common/dom.js";
import { onHtmx } from "../../common/events.js";
import { allRuns, edgesOf, isInView, isOpen, isReadable, moveBy, runOf, scroller } from "./view.js";

const MARGIN_PX = 12;

/** @type {string[]} The runs that were marked read or skipped, the last at the end. */
const closed = [];

function current() {
  const focused = runOf(document.activeElement);
  return focused && isInView(focused) ? focused : allRuns().find((run) => isOpen(run) && isInView(run));
}

/** @param {HTMLElement | undefined} run Or the link to the next page. */
function goTo(run) {
  if (!run) return;
  run.focus({ preventScroll: true });
  const { top, bottom, view } = edgesOf(run);
  if (top < 0 || bottom > view) moveBy(top - MARGIN_PX);
}

/** @type {(from: HTMLElement | undefined, way: number) => HTMLElement | undefined} */
function neighbour(from, way) {
  const stops = findAll("#runs :is(.run, [aria-keyshortcuts=n])");
  if (way < 0) stops.reverse();
  return stops.slice(from ? stops.indexOf(from) + 1 : 0).find((stop) => !stop.matches(".run") || isOpen(stop));
}

/** @type {(key: string, run: HTMLElement | undefined) => HTMLElement | undefined} */
function controlFor(key, run) {
  const selector = `[aria-keyshortcuts="${key}"]`;
  if (key === "u") return closed.flatMap((id) => findAll(`#${id} ${selector}`)).at(-1);
  if (key === "n") return findAll(`#runs ${selector}`)[0];
  const controls = run ? findAll(selector, run) : [];
  return controls.findLast((each) => isReadable(/** @type {HTMLElement} */ (each.parentElement))) ?? controls[0];
}

export function startKeys() {
  addEventListener(
    "keydown",
    (event) => {
      const { key, code, target, ctrlKey, metaKey, altKey, repeat } = event;
      // A key goes by its position on a layout without Latin letters.
      const letter = (/^[ -~]/.test(key) ? key : code.replace("Key", "")).toLowerCase();
      const isTyping = /** @type {Element} */ (target).matches("input, textarea, select");
      if (!/^[jkesuramon]$/.test(letter) || ctrlKey || metaKey || altKey || isTyping || !findAll("#runs").length)
        return;
      // The page's own shortcuts would press the first such control, in whichever run.
      event.stopPropagation();
      if (!scroller() || findAll(":modal, :popover-open").length) return;
      event.preventDefault();
      const run = current();
      const control = repeat ? undefined : controlFor(letter, run);
      if (letter === "j") goTo(run === runOf(document.activeElement) || !run ? neighbour(run, 1) : run);
      else if (letter === "k") goTo(neighbour(run, -1));
      else if (letter === "r") control?.focus();
      else control?.click();
    },
    true,
  );

  // The button that was pressed is gone. The keyboard goes on to the next run, or to one that has opened.
  onHtmx("after:swap", "*", ({ target }) => {
    const run = target.matches(".run") && document.getElementById(target.id);
    if (!run) return;
    if (edgesOf(run).top < 0) moveBy(edgesOf(run).top);
    if (!isOpen(run)) closed.push(run.id);
    const focused = document.activeElement;
    if (focused === run || !runOf(focused) || (isOpen(run) && !focused?.matches("textarea")))
      goTo(isOpen(run) ? run : (neighbour(run, 1) ?? run));
  });
  // On a phone, the keyboard would cover the emoji.
  onHtmx("after:swap", "[aria-keyshortcuts=a]", () => {
    if (matchMedia("(pointer: fine)").matches) findAll("#dialog [name=find]")[0]?.focus();
  });
}
