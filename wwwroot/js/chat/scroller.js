import { findAll } from "../base/dom.js";

const NEAR_END_PX = 24;

/** The messages' viewport. It is laid out in reverse, so scrollTop is zero at the end and negative above it. */
export class Scroller {
  #element;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#element = element;
  }

  get isAtEnd() {
    return this.#element.scrollTop > -NEAR_END_PX;
  }

  /** The stored messages that are at least partly in view. */
  visible() {
    const { top, bottom } = this.#element.getBoundingClientRect();
    return findAll(".window > .message", this.#element).filter((message) => {
      const box = message.getBoundingClientRect();
      return box.bottom > top && box.top < bottom;
    });
  }

  toEnd() {
    this.#element.scrollTop = 0;
  }

  /**
   * Keeps the line being read where it is. Safari has no scroll anchoring, so this is done by hand everywhere.
   * @param {boolean} sticks Whether to keep to the end instead.
   * @returns {() => void} To be called once the page has changed.
   */
  hold(sticks) {
    if (sticks) return () => this.toEnd();
    // By its bottom, because a message loses its heading when an older one from the same person arrives above it.
    const anchor = this.visible().at(0);
    const before = anchor?.getBoundingClientRect().bottom ?? 0;
    return () => {
      const after = anchor && this.#element.querySelector(`#${anchor.id}`)?.getBoundingClientRect().bottom;
      // Setting it for nothing would stop a swipe that is under way.
      if (after !== undefined && Math.abs(after - before) > 0.5) this.#element.scrollTop += after - before;
    };
  }
}
