// A window of consecutive messages, and the rules that keep it equal to the database. Nothing here touches the page.

/**
 * @typedef {object} Message
 * @property {number} id
 * @property {number} created Its place in the chat.
 * @property {number} changed
 * @property {number} sender Zero for a system message.
 * @property {number} thread Zero unless it is a reply.
 * @property {boolean} isOnlyInThread
 * @property {string} clientId
 * @property {boolean} deleted
 * @property {string} html
 *
 * @typedef {object} Window
 * @property {number} cursor A head that every message is at least as new as.
 * @property {number} described The last change to the heading, up to that cursor at least.
 * @property {number} thread Zero for the chat itself.
 * @property {Message[]} messages Oldest first.
 * @property {boolean} hasOlder
 * @property {boolean} hasNewer
 *
 * @typedef {object} Changes An answer to "what changed after this stamp?".
 * @property {number} chat
 * @property {number} after
 * @property {number} cursor
 * @property {number} described
 * @property {number} expired Messages up to this stamp have expired or lost their files. Zero if none has.
 * @property {boolean} hasMore
 * @property {Message[]} messages
 * @property {Window} [reset]
 */

/** @param {Window} window */
export const firstStamp = (window) => window.messages[0]?.created ?? window.cursor + 1;

/** @param {Window} window */
export const lastStamp = (window) => window.messages.at(-1)?.created ?? 0;

/** @type {(window: Window, stamp: number) => boolean} Whether a message with this stamp would lie inside. */
export const holds = (window, stamp) =>
  (!window.hasOlder || stamp >= firstStamp(window)) && (!window.hasNewer || stamp <= lastStamp(window));

/**
 * Where a set of changes lies relative to a window. One that starts past the cursor would leave a gap.
 * @param {Window} window
 * @param {Changes} changes
 */
export function positionOf(window, changes) {
  if (changes.reset) return changes.cursor > window.cursor || changes.after === window.cursor ? "next" : "late";
  if (changes.cursor <= window.cursor) return "late";
  return changes.after > window.cursor ? "early" : "next";
}

/** @type {(window: Window, changes: Changes) => boolean} If so, the window must be fetched again. */
export const isReplacedBy = (window, { reset, expired }) => !!reset || expired >= firstStamp(window);

/**
 * @param {Window} window
 * @param {Changes} changes Must stand next.
 * @returns {Window}
 */
export function follow(window, { reset, messages, cursor, described }) {
  if (!reset) return { ...upsert(window, messages), cursor, described };
  const newer = window.messages.filter((message) => message.changed > cursor && cursor > window.cursor);
  return upsert(reset, newer);
}

/** @type {(window: Window, message: Message) => boolean} A chat's changes hold the messages of all its threads too. */
export const belongs = ({ thread }, message) =>
  thread ? thread === (message.thread || message.id) : !message.isOnlyInThread;

/**
 * Puts messages in their places. It leaves out any that lie beyond the window, and never replaces a newer state.
 * @param {Window} window
 * @param {Message[]} messages
 * @returns {Window}
 */
export function upsert(window, messages) {
  const byId = new Map(window.messages.map((message) => [message.id, message]));
  for (const message of messages) {
    const isInside = belongs(window, message) && holds(window, message.created);
    if (isInside && message.changed > (byId.get(message.id)?.changed ?? 0)) byId.set(message.id, message);
  }
  return { ...window, messages: [...byId.values()].sort((a, b) => a.created - b.created) };
}

/** @typedef {(window: Window, page: Window) => Window} Join Puts a page that was asked for together with the window. */

/** @type {Join} */
export const withOlder = (window, { messages, hasOlder }) => ({
  ...upsert({ ...window, hasOlder: false }, messages),
  hasOlder,
});

/** @type {Join} */
export const withNewer = (window, { messages, hasNewer }) => ({
  ...upsert({ ...window, hasNewer: false }, messages),
  hasNewer,
});

/** @type {Join} */
export const withOther = (window, page) => ({
  ...page,
  cursor: Math.max(page.cursor, window.cursor),
  described: Math.max(page.described, window.described),
});

/**
 * @param {Window} window
 * @param {number} max
 * @param {number} around The stamp to keep in the middle. Without it, the latest messages stay.
 * @returns {Window}
 */
export function trim(window, max, around = Infinity) {
  const { messages } = window;
  const surplus = messages.length - max;
  if (surplus <= 0) return window;
  const middle = messages.findLastIndex((message) => message.created <= around);
  const start = Math.min(Math.max(middle - max / 2, 0), surplus);
  return {
    ...window,
    messages: messages.slice(start, start + max),
    hasOlder: window.hasOlder || start > 0,
    hasNewer: window.hasNewer || start < surplus,
  };
}
