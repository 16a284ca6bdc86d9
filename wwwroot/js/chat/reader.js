import { number } from "../common/dom.js";
import { isCatchingUp } from "../connection/connection.js";
import {
  covers,
  firstNotRead,
  isFromOthers,
  isUnread,
  readByPassing,
  readIn,
  restingPlace,
  withRange,
} from "../window/reading.js";
import { markRead, marksOf, waitingMarks } from "./marks.js";

/** @import { Marks, Range } from "../window/reading.js" */
/** @import { Window } from "../window/rules.js" */
/** @import { OpenChat } from "./open-chat.js" */

// What arrives within this time arrives together, so a burst is not read by flashing past.
const LOOK_DELAY_MS = 100;
const MAX_ARRIVING_MS = 1500;

/** Applies the reading rule to one open chat or thread: where the view rests, where the line stands, and what is read. */
export class Reader {
  /** The stamp after which the "New messages" line stands. Zero for none. */
  line = 0;
  /** The first message that is on the screen from its top. */
  top = 0;
  #chat;
  #openedAt;
  /** Whether the page scrolls automatically. It stops once the reader has looked at anything but the end. */
  #follows = true;
  /** Unread messages before this stamp do not hold the view. */
  #floor = 0;
  /** Whether the marks may still be out of date, and the view may yet move. Nothing is read meanwhile. */
  #isArriving;
  /** Whether a message was marked as unread here. */
  #isHeld = false;
  #isLineSeen = false;
  #isLookDue = false;
  /** @type {Range[]} What was read here. The server's marks show it only later. */
  #read;
  /** @type {Set<number>} The states of messages that were read here, by the stamps that changed them. */
  #seen = new Set();

  /** @param {OpenChat} chat */
  constructor(chat) {
    this.#chat = chat;
    this.#openedAt = chat.window.cursor;
    this.#read = waitingMarks(chat.id, chat.thread);
    this.#isArriving = !chat.thread;
    setTimeout(() => this.arrive(), MAX_ARRIVING_MS);
  }

  /** @returns {Marks} */
  get marks() {
    const { id, thread, element, window } = this.#chat;
    const told = marksOf(id, this.#openedAt, thread ? { id: thread, frame: element } : undefined);
    const isSeen = (/** @type {number} */ stamp) =>
      window.messages.some(({ created, changed }) => created === stamp && this.#seen.has(changed));
    return { ...told, ranges: [...told.ranges, ...this.#read], late: told.late.filter((stamp) => !isSeen(stamp)) };
  }

  /** Whether something unread lies above the screen, as after a link to a later message. */
  get hasEarlier() {
    const first = restingPlace(this.#chat.window, this.marks, 0)?.stamp ?? Infinity;
    return !this.#isArriving && !this.#chat.isSeeking && first < number(this.#chat.scroller.visible()[0], "created");
  }

  /** The stamp from which the messages must still be there after they have all been replaced. */
  get start() {
    return this.#follows ? firstNotRead(this.marks, this.#floor) : this.top;
  }

  /** @param {Window} window Gives the stamp that the view will stand at in it. */
  placeIn(window) {
    return this.#follows ? (restingPlace(window, this.marks, this.#floor)?.stamp ?? Infinity) : this.top;
  }

  /** The marks are now as new as they will get. */
  arrive() {
    if (!this.#isArriving) return;
    this.#isArriving = false;
    this.#chat.place();
  }

  /** Stops scrolling automatically, as at a linked message. */
  stay() {
    this.#follows = false;
  }

  /** @param {number} [newAfter] Messages past this stamp have only just come. */
  place(newAfter = Infinity) {
    const { element, scroller, window, isSeeking } = this.#chat;
    if (!element.isConnected || isSeeking) return;
    this.trackScrolling();
    if (this.#follows) scroller.toEnd();
    this.#placeLine(newAfter);
    const rest = this.#follows ? restingPlace(window, this.marks, this.#floor) : undefined;
    if (rest?.isOutside) {
      if (rest.stamp < window.messages[0]?.created) scroller.toStart();
      this.#floor = rest.stamp;
      this.#chat.seek(rest.stamp);
    } else {
      if (rest) scroller.keepInView(rest.stamp);
      this.#rememberTop();
      this.#lookSoon();
    }
  }

  /** Scrolling down passes messages on purpose, with or without the focus. */
  trackScrolling() {
    const moved = this.#chat.scroller.takeMovement();
    const from = this.top;
    if (!moved || this.#chat.isSeeking) return;
    this.#isArriving = false;
    this.#follows = this.#chat.isAtLatest;
    this.#rememberTop();
    if (moved > 0 && this.top > from) this.#markRun({ from, through: this.top - 1 });
    this.look();
  }

  /** @param {boolean} [isLast] Whether the reader is leaving, so that this is the last chance. */
  look(isLast = false, hasFocus = document.hasFocus()) {
    const { scroller, isSeeking } = this.#chat;
    if (isSeeking || (this.#isArriving && !isLast) || !hasFocus || !this.#isUncovered) return;
    const shown = scroller.visible().map((message) => number(message, "created"));
    if (shown.length) this.#markRun({ from: shown[0], through: shown[shown.length - 1] });
    this.#isLineSeen = true;
    this.#follows &&= this.#chat.isAtLatest;
  }

  /** For writing, and for jumping to the latest. */
  passAll() {
    const { window, thread } = this.#chat;
    const hasUnread = thread || restingPlace(window, this.marks, 0);
    this.trackScrolling();
    [this.#isHeld, this.#isArriving, this.#isLineSeen, this.#follows] = [false, false, true, true];
    this.#floor = window.cursor + 1;
    // With no cursor, a mention that an edit has added stays until it is seen.
    if (hasUnread) this.#mark(readByPassing(window), 0);
  }

  goToFirstUnread() {
    this.trackScrolling();
    [this.#follows, this.#floor, this.#isLineSeen] = [true, 0, false];
    this.#chat.place();
  }

  /**
   * @param {number} stamp Of the message that is being marked as unread. Nothing more is read until the reader says so.
   * @returns {() => void} Takes that back.
   */
  holdFrom(stamp) {
    const set = (/** @type {[boolean, Range[], number]} */ state) => {
      [this.#isHeld, this.#read, this.line] = state;
      this.#chat.paint();
    };
    const undo = set.bind(null, [this.#isHeld, this.#read, this.line]);
    set([true, [], stamp - 1]);
    return undo;
  }

  release() {
    this.#isHeld = false;
    this.#lookSoon();
  }

  /** Another device may have marked something as unread meanwhile. */
  lookAgain() {
    const { id, thread } = this.#chat;
    this.#seen.clear();
    if (!thread) this.#read = waitingMarks(id);
    this.#lookSoon();
  }

  get #isUncovered() {
    // On a narrow screen, the panel covers the chat.
    const isVisible = getComputedStyle(this.#chat.element).visibility === "visible";
    return isVisible && !document.hidden && !document.querySelector(":modal");
  }

  /** @param {number} newAfter The line moves to what the reader has not watched arrive, and stays once they have looked. */
  #placeLine(newAfter) {
    const { scroller, window } = this.#chat;
    const first = restingPlace(window, { ...this.marks, late: [] }, this.#floor)?.stamp;
    const isWatched = () => document.hasFocus() && this.#isUncovered && !isCatchingUp;
    const isMissed = first && (this.#follows ? !isWatched() || scroller.isAboveView(first) : first > newAfter);
    const mayMove = isMissed || (!this.#isLineSeen && (this.#follows || this.#isArriving));
    if (!mayMove || this.#isHeld) return;
    this.#isLineSeen = false;
    if (this.line === (first ? first - 1 : 0)) return;
    this.line = first ? first - 1 : 0;
    const { isAtEnd } = scroller;
    this.#chat.draw();
    if (isAtEnd) scroller.toEnd();
  }

  #rememberTop() {
    this.top = this.#chat.scroller.topStamp();
    if (!this.#isArriving) this.#floor = this.top;
  }

  #lookSoon() {
    if (this.#isLookDue) return;
    this.#isLookDue = true;
    const look = () => {
      this.#isLookDue = false;
      if (!this.#chat.element.isConnected) return;
      this.trackScrolling();
      this.look();
      this.#follows ||= this.#isLineSeen && this.#chat.isAtLatest;
    };
    // In a frame, so that what it finds is really drawn.
    setTimeout(() => requestAnimationFrame(look), LOOK_DELAY_MS);
  }

  /** @param {Range} run */
  #markRun(run) {
    const [{ window, thread }, marks] = [this.#chat, this.marks];
    const range = readIn(window, run);
    const messages = window.messages.filter((each) => covers(range, each.created) && !this.#seen.has(each.changed));
    // Any reply may be unread on the server: it may show in the chat too, or hold a keyword.
    const isNews = messages.some((each) => (thread ? isFromOthers(marks.person, each) : isUnread(marks, each)));
    if (this.#isHeld || !isNews) return;
    for (const { changed } of messages) this.#seen.add(changed);
    this.#mark(range, window.cursor);
  }

  /** @type {(range: Range, cursor: number) => void} */
  #mark(range, cursor) {
    const { id, thread, isJoined } = this.#chat;
    this.#read = withRange(this.#read, range);
    if (isJoined) markRead({ ...range, chat: id, thread, cursor });
  }
}
