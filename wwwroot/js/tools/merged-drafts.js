// A draft is kept by its chat's id. When that chat becomes one with another, the draft follows as soon as that one is opened.
import { findAll } from "../common/dom.js";
import { onHtmx } from "../common/events.js";

/** @param {import("./host.js").Host} host */
export function moveMergedDrafts({ draftAt, reviseAt }) {
  const move = () => {
    for (const { dataset } of findAll(".chat > .merged")) {
      const { from = "", into = "" } = dataset;
      const { content } = draftAt(from);
      if (!content) continue;
      reviseAt(into, { content: [draftAt(into).content, content].filter(Boolean).join("\n") });
      reviseAt(from, { content: "" });
    }
  };
  onHtmx("after:swap", "*", move);
  move();
}
