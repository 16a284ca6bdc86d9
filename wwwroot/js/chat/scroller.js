import { findAll, number } from "../common/dom.js";

const NEAR_END_PX = 24;
// Room for a glimpse of what came before.
const TOP_MARGIN_PX = 56;

/** The messages' viewport. It is laid out in reverse, so scrollTop is zero at the end and negative above it. */
export class Scroller {
  #element;
  /** Where it stood when the page last moved it or asked. Any difference is the reader's doing. */
  #known = 0;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#element = element;
  }

  get isAtEnd() {
    return this.#element.scrollTop > -NEAR_END_PX;
  }

  /** The stored messages that can be read: half of one is in view, or it fills a third of the view. */
  visible() {
    const view = this.#element.getBoundingClientRect();
    return this.#messages().filter((message) => {
      const { top, bottom, height } = message.getBoundingClientRect();
      return Math.min(bottom, view.bottom) - Math.max(top, view.top) > Math.min(height / 2, view.height / 3);
    });
  }

  /** The stamp of the first message whose top is not cut off. With none, it lies past them all. */
  topStamp() {
    const messages = this.#messages();
    const first = messages.find((message) => this.#offsetOf(message) > -1);
    return first ? number(first, "created") : number(messages.at(-1), "created") + 1;
  }

  /** @param {number} stamp Gives whether the top of its message, or the line above that, is cut off. */
  isAboveView(stamp) {
    return this.#offsetOf(this.#startOf(stamp)) <= -1;
  }

  /** The name of the last day whose line has left the view. */
  dayAbove() {
    return findAll(".day a", this.#element).findLast((day) => this.#offsetOf(day) < 0)?.textContent ?? "";
  }

  /** How far down the reader has scrolled since this was last asked. */
  takeMovement() {
    const moved = this.#element.scrollTop - this.#known;
    if (Math.abs(moved) < 1) return 0;
    this.#known += moved;
    return moved;
  }

  toStart() {
    this.#moveBy(-this.#element.scrollHeight);
  }

  toEnd() {
    this.#moveBy(-this.#element.scrollTop);
  }

  /** @param {number} stamp Scrolls back to its message, if that is above the view. */
  keepInView(stamp) {
    if (this.isAboveView(stamp)) this.#moveBy(this.#offsetOf(this.#startOf(stamp)) - TOP_MARGIN_PX);
  }

  /** @param {Element} message Is put a third of the way down. */
  reveal(message) {
    message.scrollIntoView();
    this.#moveBy(0);
  }

  /** @param {Element} focused The keyboard has come to it from below. Leaping down to it would pass all that lies between. */
  catchFocus(focused) {
    this.#element.scrollTop = this.#known;
    if (this.#offsetOf(focused) > this.#element.clientHeight) this.visible().at(-1)?.focus({ preventScroll: true });
  }

  /**
   * Keeps the line being read where it is. Safari has no scroll anchoring, so this is done by hand everywhere.
   * @returns {() => void} To be called once the page has changed.
   */
  hold() {
    // By its bottom, because a message loses its heading when an older one from the same person arrives above it.
    const anchor = this.visible().at(0);
    const before = anchor?.getBoundingClientRect().bottom ?? 0;
    return () => {
      const after = anchor && this.#element.querySelector(`#${anchor.id}`)?.getBoundingClientRect().bottom;
      this.#moveBy((after ?? before) - before);
    };
  }

  #messages = () => findAll(".window > .message", this.#element);

  /** @param {number} stamp */
  #startOf(stamp) {
    const message = `[data-created="${stamp}"]`;
    return this.#element.querySelector(`.new:has(+ ${message}), ${message}`);
  }

  /** @param {Element | null} element */
  #offsetOf(element) {
    return element ? element.getBoundingClientRect().top - this.#element.getBoundingClientRect().top : 0;
  }

  /** @param {number} distance */
  #moveBy(distance) {
    // Setting it for nothing would stop a swipe that is under way.
    if (Math.abs(distance) > 0.5) this.#element.scrollTop += distance;
    this.#known = this.#element.scrollTop;
  }
}
