// Keeps the catch-up page current. A run takes in new messages only where that moves nothing on the screen.
import { find, findAll } from "../../common/dom.js";
import { fire, onHtmx } from "../../common/events.js";
import { allRuns, edgesOf, hold, runOf, scroller } from "./view.js";

/** @import { Context } from "../../common/events.js" */
/** @import { Host } from "../host.js" */

const REFRESHER = "#runs > .renewing";

/** @type {WeakMap<Context, string>} */
const askedAt = new WeakMap();
/** @type {Set<string>} The runs that the person has just written in, and expects to grow. */
const answered = new Set();
let putBack = () => {};

const keyOf = (/** @type {HTMLElement} */ run) => `${find("[name=shown]", run).getAttribute("value")}`;

const outline = () =>
  `${allRuns().map((run) => keyOf(run) + run.dataset.through + run.matches(".changing"))} ${[...answered]}`;

const renew = () => findAll(REFRESHER).map((refresher) => fire(refresher, "renew"));

/** @param {HTMLElement} run */
function mayGrow(run) {
  const { bottom, view } = edgesOf(run);
  const isLast = run.matches("#runs:not(:has(.results li)) > .run:last-of-type:not(:has(textarea:focus))");
  return answered.has(run.id) || isLast || bottom <= 0 || edgesOf(findAll(".run-answer", run)[0] ?? run).top >= view;
}

/** Notes the path that Back asks for, which names each run in its present state. */
function notePath() {
  const [view, [refresher]] = [scroller(), findAll(REFRESHER)];
  if (!view) return;
  const { pathname, searchParams } = new URL(`${refresher.getAttribute("hx-get")}`, location.href);
  for (const run of allRuns()) searchParams.append("shown", keyOf(run));
  view.dataset.path = `${pathname.slice(document.documentElement.dataset.root?.length)}?${searchParams}`;
}

/** @param {Host} host */
export function keepCurrent({ reachPlace }) {
  // A page load names its runs in the address, for the sake of browsers without script. Here that would go stale.
  const address = new URL(location.href);
  if (address.searchParams.has("shown")) {
    address.searchParams.delete("shown");
    history.replaceState(history.state, "", address);
    reachPlace();
  }
  onHtmx("after:swap", "*", notePath);
  notePath();
  onHtmx("config:request", REFRESHER, (ctx, event) => {
    if (!scroller() || (document.hidden && ctx.sourceEvent?.type === "every")) return event.preventDefault();
    const fields = /** @type {FormData} */ (ctx.request.body);
    fields.delete("shown");
    if (answered.size) fields.delete("version");
    // A key that ends in "_" has no end yet.
    for (const run of allRuns())
      fields.append("shown", mayGrow(run) ? keyOf(run) : keyOf(run).replace(/_$/, `_${run.dataset.through}`));
    askedAt.set(ctx, outline());
  });
  onHtmx("before:swap", REFRESHER, (ctx, event) => {
    if (!ctx.text) return;
    // It was asked for before a run changed, and would undo that.
    if (askedAt.get(ctx) !== outline() || findAll(".run.changing").length) {
      event.preventDefault();
      if (!findAll(".run.changing").length) renew();
      return;
    }
    answered.clear();
    putBack = hold();
  });
  onHtmx("after:swap", REFRESHER, ({ text }) => text && putBack());
  onHtmx("finally:request", ".run, .run form", ({ sourceElement, failure }) => {
    if (sourceElement.matches(".run-answer") && !failure) answered.add(`${runOf(sourceElement)?.id}`);
    renew();
  });
}
