// Over HTTP/1.1 a browser has six connections to a site, so only the tabs used last hold a stream.
import { Signal } from "../base/flow.js";
import { page } from "../base/page.js";

const MOST_STREAMS = 4;

/** This tab has gained or lost its turn to hold a stream. */
export const turnChanged = new Signal();
/** Another tab's stream has brought news. */
export const nudged = new Signal();

const channel = new BroadcastChannel(`chatweb${page.root}`);
const tab = Math.random();
/** @type {Map<number, number>} When each other visible tab was last brought to the front. */
const others = new Map();
let usedAt = 0;
let hadTurn = false;

export const hasTurn = () => usedAt > 0 && [...others.values()].filter((at) => at > usedAt).length < MOST_STREAMS;

export const nudgeOtherTabs = () => channel.postMessage({});

export function takeTurns() {
  channel.onmessage = ({ data }) => {
    if (!data.tab) return nudged.emit();
    others.set(data.tab, data.usedAt);
    review();
  };
  const use = () => tell(document.hidden ? 0 : Date.now() + tab);
  for (const type of ["visibilitychange", "focus", "pageshow"]) addEventListener(type, use);
  addEventListener("pagehide", () => tell(0));
  use();
}

/** @param {number} at Zero gives up the turn. */
function tell(at) {
  usedAt = at;
  channel.postMessage({ tab, usedAt });
  review();
}

function review() {
  if (hadTurn === hasTurn()) return;
  hadTurn = !hadTurn;
  turnChanged.emit();
}
