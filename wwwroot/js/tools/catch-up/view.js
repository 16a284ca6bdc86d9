// The catch-up page's runs, and what of them is on the screen.
import { findAll, number } from "../../common/dom.js";

/** Where the page last put the scroller, or saw it. Any difference is the reader's doing. */
let known = 0;

export const scroller = () => findAll(".sheet-scroller:has(#runs)").find((each) => each.offsetHeight);

export const allRuns = () => findAll("#runs .run");

export const runOf = (/** @type {Element | null} */ element) =>
  /** @type {HTMLElement | null | undefined} */ (element?.closest(".run"));

export const isOpen = (/** @type {HTMLElement} */ run) => /Open|Kept/.test(`${run.dataset.state}`);

export const placeOf = (/** @type {HTMLElement} */ run) => ({
  chat: number(run, "chat"),
  thread: number(run, "thread"),
});

/** @param {Element} element Gives its edges, and the height of the view, measured from the top of the view. */
export function edgesOf(element) {
  const [view, { top, bottom }] = [scroller()?.getBoundingClientRect(), element.getBoundingClientRect()];
  return { top: top - (view?.top ?? 0), bottom: bottom - (view?.top ?? 0), view: view?.height ?? 0 };
}

/** @param {HTMLElement} element */
export function isInView(element) {
  const { top, bottom, view } = edgesOf(element);
  return bottom > 0 && top < view;
}

/** @param {HTMLElement} message As in a chat: half of it shows, or it fills a third of the view. Its run's heading may cover it. */
export function isReadable(message) {
  const { top, bottom, view } = edgesOf(message);
  const covered = Math.max(0, edgesOf(findAll("header", runOf(message) ?? message)[0]).bottom);
  return Math.min(bottom, view) - Math.max(top, covered) > Math.min((bottom - top) / 2, view / 3);
}

/** How far down the reader has scrolled since this was last asked. */
export function takeMovement() {
  const [before, now] = [known, scroller()?.scrollTop ?? 0];
  known = now;
  return now - before;
}

/** @param {number} distance A move by the page, which passes no message. */
export function moveBy(distance) {
  const view = scroller();
  if (view && Math.abs(distance) > 0.5) view.scrollTop += distance;
  takeMovement();
}

/**
 * Keeps what is being read or typed in where it is.
 * @returns {() => void} To be called once the page has changed.
 */
export function hold() {
  const anchors = [...findAll("#runs textarea:focus"), ...findAll("#runs :is(.run-message, .run-answer, .run)")]
    .filter((each) => isInView(each) && !(each.matches(".run") && isOpen(each)))
    .map((each) => ({ id: each.id, top: edgesOf(each).top }));
  return () => {
    const anchor = anchors.find(({ id }) => document.getElementById(id));
    const element = anchor && document.getElementById(anchor.id);
    moveBy(element ? edgesOf(element).top - anchor.top : 0);
  };
}
