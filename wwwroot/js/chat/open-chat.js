import { ignore, Signal, serially } from "../base/flow.js";
import { sendRequest } from "../base/htmx.js";
import { find } from "../common/dom.js";
import { poll } from "../connection/connection.js";
import { saveCopies } from "../window/copies.js";
import { atLeast, isFrameCurrent } from "../window/markup.js";
import { follow, holds, isReplacedBy, positionOf, trim, upsert, withOther } from "../window/rules.js";
import { fetchPane, updateFrame } from "./frame.js";
import { Reader } from "./reader.js";
import { Scroller } from "./scroller.js";
import { Timeline } from "./timeline.js";

/** @import { Failure } from "../base/failure.js" */
/** @import { Context } from "../common/events.js" */
/** @import { Pane } from "../window/markup.js" */
/** @import { Changes, Join, Message, Window } from "../window/rules.js" */

const MAX_IN_PAGE = 600;
const SCREENFUL = 20;
const SAVE_AFTER_SCROLL_MS = 300;

export const painted = new Signal();
/** Something has changed in the open chat. */
export const moved = new Signal();
/** @type {Signal<Message[]>} Messages that were sent while the chat was open. */
export const messagesArrived = new Signal();
/** @type {Signal<Failure>} The open chat is gone, or is outdated and cannot be reloaded. */
export const chatLost = new Signal();

/** The chat in the pane, or the thread in the panel: it applies responses in any order, to the page and the stored copy. */
export class OpenChat {
  #pane;
  #timeline;
  /** How far the others in a direct chat have read. */
  #seenThrough = 0;
  /** Whether only the last screenful is drawn so far. Layout is most of the wait for a stored copy. */
  #isPartlyDrawn = false;
  #saveTimer = 0;
  /** @type {{ ctx: Context, meanwhile: Message[] } | null} A page on its way, and the changes that it may be too old to hold. */
  #expected = null;
  /** Whether a reset or an expiry has outdated the messages, and their replacement is on its way. */
  #isOutdated = false;

  /**
   * @param {HTMLElement} element The pane's frame, in the page.
   * @param {Pane} pane
   */
  constructor(element, pane) {
    this.element = element;
    this.id = pane.chat;
    this.thread = pane.window.thread;
    this.path = `/chats/${pane.chat}`;
    this.window = pane.window;
    this.scroller = new Scroller(find(".scroller", element));
    this.reader = new Reader(this);
    this.#pane = pane;
    this.#timeline = new Timeline(element);
  }

  /**
   * Draws it for the first time.
   * @param {number} linked The stamp of the message that a link has led to, or zero.
   * @param {boolean} isStored A stored copy is drawn whole by the next paint.
   */
  start(linked, isStored) {
    this.#isPartlyDrawn = isStored && !linked && this.reader.placeIn(this.window) === Infinity;
    this.#drawTimeline();
    if (!this.reveal(`[data-created="${linked}"]`)) this.reader.place();
    if (!isStored) this.#save();
    // Pictures, the keyboard and the panel all move messages, with no change to the window.
    const sizes = new ResizeObserver(() => setTimeout(() => this.place()));
    for (const part of [".scroller", ".timeline"]) sizes.observe(find(part, this.element));
  }

  get isAtLatest() {
    return this.scroller.isAtEnd && !this.window.hasNewer;
  }

  get isJoined() {
    return !this.element.matches(".visited");
  }

  /** Whether other messages are on their way, to replace those that are shown. */
  get isSeeking() {
    return this.#expected?.ctx.swap === "window";
  }

  /** Whether it keeps the stored copy of the latest messages current. */
  get keepsLatest() {
    return this.#isStorable && !this.window.hasNewer;
  }

  get #isStorable() {
    return this.isJoined && !this.thread && !this.#isOutdated && isFrameCurrent({ ...this.#pane, window: this.window });
  }

  /** @param {Changes} changes */
  receive(changes) {
    const { cursor } = this.window;
    const position = changes.chat === this.id && positionOf(this.window, changes);
    if (position === "early") poll();
    if (position !== "next") return;

    const { messages } = changes;
    this.#expected?.meanwhile.push(...messages);
    // A page on its way may hold what has expired.
    if (isReplacedBy(this.window, changes) || (changes.expired && this.#expected)) this.#reset(changes);
    else this.#show(follow(this.window, changes));
    // The chat gets the changes of its threads too.
    if (!this.thread) messagesArrived.emit(messages.filter((message) => message.created > cursor));
  }

  /** @param {Message} message The response to one's own action. It is out of order, so it does not move the cursor. */
  put(message) {
    if (message.changed <= this.window.cursor) return;
    this.#expected?.meanwhile.push(message);
    this.#show(upsert(this.window, [message]));
  }

  /** @param {number} [messageId] A message with an optimistic update, to be redrawn from its markup. */
  paint(messageId) {
    this.#timeline.discard(this.window.messages.find((message) => message.id === messageId));
    this.#show(this.window);
  }

  /** Draws it again, and keeps the line being read where it is. */
  draw() {
    const putBack = this.scroller.hold();
    this.#drawTimeline();
    putBack();
  }

  /** @param {number} [newAfter] Puts the view and the line where the reading rule wants them. */
  place(newAfter) {
    if (!this.element.isConnected) return;
    this.reader.place(newAfter);
    painted.emit();
  }

  /** @param {number} stamp */
  showSeenThrough(stamp) {
    if (stamp === this.#seenThrough) return;
    this.#seenThrough = stamp;
    this.reader.trackScrolling();
    this.draw();
  }

  /** @type {(selector: string) => boolean} Marks a message and scrolls to it, if it is in the window. */
  reveal(selector) {
    const message = this.element.querySelector(`.window > ${selector}`);
    if (!message) return false;
    document.querySelector(".linked")?.classList.remove("linked");
    message.classList.add("linked");
    this.reader.trackScrolling();
    this.reader.stay();
    this.scroller.reveal(message);
    this.reader.place();
    return true;
  }

  trackScrolling() {
    this.reader.trackScrolling();
    clearTimeout(this.#saveTimer);
    this.#saveTimer = setTimeout(
      () => this.element.isConnected && !this.isAtLatest && this.#save(),
      SAVE_AFTER_SCROLL_MS,
    );
  }

  /**
   * @param {Context} ctx A request for a page. One for a whole window cancels an earlier one, and others give way.
   * @returns {boolean} Whether it may go out.
   */
  expect(ctx) {
    if (this.#expected && ctx.swap !== "window") return false;
    this.#expected?.ctx.request.abort();
    this.#expected = { ctx, meanwhile: [] };
    return Boolean(Object.assign(ctx.request.headers, atLeast(this.window.cursor)));
  }

  /** @type {(join: Join, page: Window) => void} */
  join(join, page) {
    const meanwhile = this.#expected?.meanwhile ?? [];
    this.#isOutdated &&= join !== withOther;
    this.reader.trackScrolling();
    this.#expected = null;
    this.#show(upsert(join(this.window, page), meanwhile));
  }

  /** @param {Context} ctx */
  stopExpecting(ctx) {
    if (ctx !== this.#expected?.ctx) return;
    this.#expected = null;
    if (ctx.swap !== "window") return;
    if (ctx.failure) this.reader.stay();
    if (ctx.failure && this.#isOutdated) chatLost.emit(ctx.failure);
    this.place();
  }

  /** @param {number} stamp Replaces the window with the messages around it, or with the latest if it is past them. */
  seek(stamp) {
    const query = `${stamp > this.window.cursor ? "" : `around=${stamp}&`}thread=${this.thread || ""}`;
    sendRequest("GET", `${this.path}/messages?${query}`, { target: this.element, swap: "window" }).catch(ignore);
  }

  /** Fetches the heading again if the name, the people or a setting have changed. */
  refreshFrame = serially(async () => {
    if (!this.element.isConnected || isFrameCurrent({ ...this.#pane, window: this.window })) return;
    const path = this.thread ? `${this.path}/threads/${this.thread}` : this.path;
    const pane = await fetchPane(path, this.window.described).catch(ignore);
    if (!pane) return;
    this.#pane = pane;
    updateFrame(this.element, pane);
    this.paint();
  });

  #save = serially(async () => {
    if (this.#isStorable) await saveCopies({ ...this.#pane, window: this.window }, this.reader.top, true);
  });

  /** @param {Changes} changes A reset holds the latest messages, which is not where every reader is. */
  #reset(changes) {
    this.reader.trackScrolling();
    const [latest, { start }] = [follow(this.window, changes), this.reader];
    this.#expected?.ctx.request.abort();
    this.#isOutdated = !changes.reset || this.thread > 0 || !holds(latest, start);
    if (!this.#isOutdated) return this.#show(latest);
    this.window = { ...this.window, cursor: changes.cursor, described: changes.described };
    this.seek(start);
  }

  /** @param {Window} window */
  #show(window) {
    if (!this.element.isConnected) return;
    const { cursor } = this.window;
    this.reader.trackScrolling();
    this.#isPartlyDrawn = false;
    this.window = trim(window, MAX_IN_PAGE, this.reader.placeIn(window));
    this.draw();
    this.place(cursor);
    this.#save();
    this.refreshFrame();
    if (window.cursor !== cursor) moved.emit();
  }

  #drawTimeline() {
    const window = this.#isPartlyDrawn ? { ...trim(this.window, SCREENFUL), hasOlder: false } : this.window;
    this.#timeline.draw(window, { unreadAfter: this.reader.line, seenThrough: this.#seenThrough });
  }
}
