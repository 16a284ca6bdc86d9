// Over HTTP/1.1 a browser has six connections to a site, so only the tabs used last hold a stream.
import { Signal } from "../base/flow.js";
import { page } from "../base/page.js";

const MAX_STREAMS = 4;

/** This tab has gained or lost the right to hold a stream. */
export const streamSlotChanged = new Signal();
/** Another tab's stream has brought an event. */
export const otherTabUpdated = new Signal();

const channel = new BroadcastChannel(`chatweb${page.basePath}`);
const tab = Math.random();
/** @type {Map<number, number>} When each other visible tab was last brought to the front. */
const others = new Map();
let usedAt = 0;
let hadTurn = false;

export const mayHoldStream = () => usedAt > 0 && [...others.values()].filter((at) => at > usedAt).length < MAX_STREAMS;

export const notifyOtherTabs = () => channel.postMessage({});

export function shareStreamSlots() {
  channel.onmessage = ({ data }) => {
    if (!data.tab) return otherTabUpdated.emit();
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
  if (hadTurn === mayHoldStream()) return;
  hadTurn = !hadTurn;
  streamSlotChanged.emit();
}
