// A draft is kept by its chat's and its thread's id. When that place is gone, the draft follows as soon as the next best one is opened.
import { findAll } from "../common/dom.js";
import { onHtmx } from "../common/events.js";

/** @param {import("./host.js").Host} host */
export function moveStrandedDrafts({ draftAt, reviseAt, sendRequest }) {
  /** @type {(from: string, into: string) => void} */
  const move = (from, into) => {
    const { content } = draftAt(from);
    if (!content) return;
    reviseAt(into, { content: [draftAt(into).content, content].filter(Boolean).join("\n") });
    reviseAt(from, { content: "" });
  };

  /** @param {string} [chat] Drafts of its threads that have expired go to its own box, unless they are on the screen. */
  const leaveExpiredThreads = (chat) => {
    for (const key of Object.keys(localStorage)) {
      const thread = key.match(`:draft:${chat}:([1-9]\\d*)$`)?.[1];
      if (!thread || document.querySelector(`#panel .window[data-thread="${thread}"]`)) continue;
      sendRequest("GET", `/chats/${chat}/messages/${thread}/reactions`).catch(
        ({ isGone }) => isGone && move(`${chat}:${thread}`, `${chat}:0`),
      );
    }
  };

  const check = () => {
    for (const { dataset } of findAll(".chat > .merged")) move(dataset.from ?? "", dataset.into ?? "");
    for (const marker of findAll(".chat > .expiring")) {
      marker.remove();
      leaveExpiredThreads(marker.dataset.chat);
    }
  };
  onHtmx("after:swap", "*", check);
  check();
}
