import htmx from "htmx.org";
import { page } from "../base/page.js";
import { dayOf, localize, nameOfDay } from "../base/times.js";
import { arrange, clone, find, findAll, parse } from "../common/dom.js";
import { isFromOthers } from "../window/reading.js";
import { firstStamp, lastStamp } from "../window/rules.js";

/** @import { Message, Window } from "../window/rules.js" */
/** @typedef {{ unreadAfter: number, seenThrough: number }} Lines Stamps, or zero for no line. */

const RUN_GAP_MICROSECONDS = 5 * 60e6;

/** Draws a window of messages, with the lines between them. An element is kept for as long as its markup is. */
export class Timeline {
  #chat;
  #list;
  /** @type {Map<string, HTMLElement>} */
  #elements = new Map();

  /** @param {HTMLElement} chat */
  constructor(chat) {
    this.#chat = chat;
    this.#list = find(".window", chat);
    // Preparing every message for htmx would hold up the first paint, and few are ever clicked.
    this.#list.addEventListener("click", prepare, { capture: true });
  }

  /** @param {Message} [message] Has its element made anew by the next draw. */
  discard(message) {
    this.#elements.delete(message?.html ?? "");
  }

  /**
   * @param {Window} window
   * @param {Lines} lines
   */
  draw(window, { unreadAfter, seenThrough }) {
    const { messages, hasOlder, hasNewer, thread } = window;
    const kept = this.#elements;
    this.#elements = new Map();
    const add = (/** @type {string} */ key, make = () => clone(key)) => {
      const element = kept.get(key) ?? make();
      this.#elements.set(key, element);
      return element;
    };
    const holdsLine = unreadAfter > 0 && !(hasOlder && unreadAfter + 1 < firstStamp(window));
    const firstUnread =
      holdsLine && messages.find((each) => each.created > unreadAfter && isFromOthers(page.person, each));
    const myLast = messages.findLast((each) => each.sender === page.person && !each.deleted);

    // A link leaves the page when its edge moves, and htmx then drops the response that no longer fits.
    if (hasOlder) add(`older ${firstStamp(window)}`, () => this.#link("older", firstStamp(window)));
    for (const [index, message] of messages.entries()) {
      const previous = messages[index - 1];
      const day = dayOf(message.created);
      const startsDay = !previous || dayOf(previous.created) !== day;
      const line = startsDay && add(day, () => clone("day"));
      if (line) find("a", line).textContent = nameOfDay(day);
      if (message === firstUnread) add("new");
      const follows = !startsDay && message !== firstUnread && continuesRun(previous, message);
      add(message.html, () => this.#build(message, thread)).classList.toggle("follows", follows);
      if (message === myLast && message.created <= seenThrough && !hasNewer) add("seen");
    }
    if (hasNewer) add(`newer ${lastStamp(window)}`, () => this.#link("newer", lastStamp(window)));
    keepingFocus(() => arrange(this.#list, [...this.#elements.values()]));
    for (const link of findAll(".more", this.#list)) htmx.process(link);
  }

  /** @type {(message: Message, thread: number) => HTMLElement} */
  #build(message, thread) {
    const element = document.adoptNode(find("*", parse(message.html)));
    if (thread) element.id = `t${message.id}`;
    // A tap then chooses the message, since a touch screen cannot hover.
    element.tabIndex = -1;
    localize(element);
    // A reaction must not stop a video, or fold a message that is being read.
    for (const part of [".files", ".fold"]) {
      const before = this.#list.querySelector(`#${element.id || "none"} > ${part}`);
      if (before) element.querySelector(part)?.replaceWith(before);
    }
    return element;
  }

  /** @type {(template: string, edge: number) => HTMLElement} */
  #link(template, edge) {
    const element = clone(template, this.#chat);
    for (const name of ["href", "hx-get"]) element.setAttribute(name, `${element.getAttribute(name)}${edge}`);
    return element;
  }
}

/** @type {(previous: Message, message: Message) => boolean} */
const continuesRun = (previous, message) =>
  !previous.deleted &&
  previous.sender === message.sender &&
  (message.isOnlyInThread ? previous.isOnlyInThread : !message.thread) &&
  message.created - previous.created < RUN_GAP_MICROSECONDS;

/** @param {Event} event In the capture phase, before it reaches its link or button. */
function prepare({ target }) {
  const message = /** @type {Element} */ (target).closest(".message, .day");
  if (message) htmx.process(message);
}

/** @param {() => void} change May replace the message that has the keyboard's focus. */
function keepingFocus(change) {
  const focused = document.activeElement;
  const message = focused?.closest(".message");
  change();
  const successor = message?.isConnected === false && document.getElementById(message.id);
  if (!focused || !successor) return;
  const twin = focused.matches(".when")
    ? find(".when", successor)
    : reactionIn(successor, focused.getAttribute("value"));
  (twin ?? successor).focus({ preventScroll: true });
}

/** @type {(message: HTMLElement, emoji?: string | null) => HTMLElement | undefined} */
export const reactionIn = (message, emoji) =>
  findAll(".reaction, .option", message).find((button) => button.getAttribute("value") === emoji);
