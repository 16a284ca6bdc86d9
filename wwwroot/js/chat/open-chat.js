import htmx from "htmx.org";
import { find, number, parse } from "../base/dom.js";
import { ignore, Signal, serially } from "../base/flow.js";
import { ask } from "../base/htmx.js";
import { poll } from "../connection/connection.js";
import { saveCopy } from "../window/copies.js";
import { atLeast, readPane } from "../window/markup.js";
import { firstStamp, follow, standing, trim, upsert, withOther } from "../window/rules.js";
import { Scroller } from "./scroller.js";
import { Timeline } from "./timeline.js";

/** @import { Failure } from "../base/failure.js" */
/** @import { Context } from "../base/htmx.js" */
/** @import { Pane } from "../window/markup.js" */
/** @import { Changes, Join, Message, Window } from "../window/rules.js" */

const MOST_IN_PAGE = 600;
const SCREENFUL = 20;

export const painted = new Signal();
/** @type {Signal<Message[]>} Messages that were sent while the chat was open. */
export const arrived = new Signal();
/** @type {Signal<Failure>} The open chat can no longer be shown truthfully. */
export const lost = new Signal();

/** @type {(path: string, cursor?: number) => Promise<Pane>} */
export const fetchPane = async (path, cursor = 0) =>
  readPane(find(".chat", parse(await ask("GET", path, { headers: atLeast(cursor) }))));

/** The chat or thread in the pane: it takes answers in any order, and keeps the page and the stored copy right. */
export class OpenChat {
  marks = { unreadAfter: 0, seenThrough: 0 };
  #pane;
  #timeline;
  #latestDescribed = 0;
  /** @type {{ ctx: Context, meanwhile: Message[] } | null} A page on its way, and the changes that it may be too old to hold. */
  #expected = null;
  /** Whether a reset has outdated the messages, and their replacement is on its way. */
  #isOutdated = false;

  /**
   * @param {Pane} pane Its frame is in the page.
   * @param {boolean} isHurried Whether to show only the last screenful until the next paint. Layout is most of the wait.
   */
  constructor(pane, isHurried) {
    this.element = find(".chat");
    this.id = pane.chat;
    this.thread = pane.thread;
    this.path = `/chats/${pane.chat}`;
    this.window = pane.window;
    this.scroller = new Scroller(find(".scroller"));
    this.#pane = pane;
    this.#timeline = new Timeline(find(".window"));
    this.#timeline.draw(isHurried ? { ...trim(pane.window, SCREENFUL), hasOlder: false } : pane.window, this.marks);
    if (!isHurried) this.#save();
  }

  get isAtLatest() {
    return this.scroller.isAtEnd && !this.window.hasNewer;
  }

  get keepsCopy() {
    return !this.thread && !this.window.hasNewer && !this.#isOutdated;
  }

  /** @param {Changes} changes */
  receive(changes) {
    const { cursor } = this.window;
    const stands = changes.chat === this.id && standing(this.window, changes);
    if (stands === "early") poll();
    if (stands !== "next") return;

    const messages = changes.messages.filter(this.#belongs);
    this.#expected?.meanwhile.push(...messages);
    if (changes.reset) this.#reset(changes);
    else this.#show(follow(this.window, { ...changes, messages }));
    this.#latestDescribed = Math.max(this.#latestDescribed, changes.described);
    this.describe();
    arrived.emit(messages.filter((message) => message.created > cursor));
  }

  /** @param {Message} message The answer to one's own action. It is out of order, so it does not move the cursor. */
  put(message) {
    if (message.changed <= this.window.cursor || !this.#belongs(message)) return;
    this.#expected?.meanwhile.push(message);
    this.#show(upsert(this.window, [message]));
  }

  /** @param {number} [messageId] A message whose element shows a guess, and is to be drawn again from its markup. */
  paint(messageId) {
    this.#timeline.discard(this.window.messages.find((message) => message.id === messageId));
    this.#show(this.window);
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
    this.#isOutdated &&= join !== withOther;
    this.#show(upsert(join(this.window, page), this.#expected?.meanwhile ?? []));
  }

  /** @param {Context} ctx */
  stopExpecting(ctx) {
    if (ctx !== this.#expected?.ctx) return;
    this.#expected = null;
    if (ctx.failure && this.#isOutdated) lost.emit(ctx.failure);
  }

  /** @param {number} stamp A thread is loaded whole, wherever this is. */
  around(stamp) {
    const path = this.thread ? this.#ownPath() : `${this.path}/messages?around=${stamp}`;
    return ask("GET", path, { target: this.element, swap: "window", select: ".window" }).catch(ignore);
  }

  /** Fetches the heading again if the name, the people or a setting have changed. */
  describe = serially(async () => {
    if (this.#latestDescribed <= this.#pane.described) return;
    this.#pane = await fetchPane(this.#ownPath(), this.#latestDescribed).catch(() => this.#pane);
    const frame = find(".chat", parse(this.#pane.frame));
    this.element.className = frame.className;
    for (const part of [".heading", ".absent", ".closed"]) find(part, this.element).replaceWith(find(part, frame));
    htmx.process(find(".foot", this.element));
    this.paint();
  });

  /** @param {Message} message */
  #belongs = (message) => !this.thread || message.id === this.thread || message.thread === this.thread;

  #save = serially(async () => this.keepsCopy && saveCopy({ ...this.#pane, window: this.window }, true));

  #ownPath = () => (this.thread ? `${this.path}/threads/${this.thread}` : this.path);

  #reading = () => (this.isAtLatest ? Infinity : number(this.scroller.visible()[0], "created") || Infinity);

  /** @param {Changes} changes A reset holds the latest messages, which is not where every reader is. */
  #reset(changes) {
    const reading = this.#reading();
    const latest = follow(this.window, changes);
    this.#expected?.ctx.request.abort();
    this.#isOutdated = this.thread > 0 || (latest.hasOlder && reading < firstStamp(latest));
    if (!this.#isOutdated) return this.#show(latest);
    this.window = { ...this.window, cursor: changes.cursor };
    this.around(reading);
  }

  /** @param {Window} window */
  #show(window) {
    if (!this.element.isConnected) return;
    const putBack = this.scroller.hold(this.isAtLatest);
    // A thread has no pages to come back through.
    this.window = this.thread ? window : trim(window, MOST_IN_PAGE, this.#reading());
    this.#timeline.draw(this.window, this.marks);
    putBack();
    this.#save();
    painted.emit();
  }
}
