// Starts the script of the second bundle once the page has a use for it.
import { ignore } from "./base/flow.js";
import { sendRequest } from "./base/htmx.js";
import { toast } from "./base/toast.js";
import { loadTools } from "./base/tools.js";
import { reachPlace } from "./chat/history.js";
import { dropMarks, markRead, sendMarks } from "./chat/marks.js";
import { go } from "./chat/navigation.js";
import { find, on, onAction } from "./common/dom.js";
import { onHtmx } from "./common/events.js";
import { sends } from "./writing/composer.js";
import { draftAt, reviseAt } from "./writing/draft.js";

const host = { go, reachPlace, markRead, sendMarks, dropMarks, draftAt, reviseAt, sends, sendRequest };

const start = () => loadTools().then((tools) => tools.start(host));

export function startOnDemand() {
  const check = () => document.querySelector(".renewing,.merged,.expiring,.accounts") && start().catch(ignore);
  onHtmx("after:swap", "*", check);
  check();

  // The switcher opens at once and remembers an early Enter, so that no key goes astray while its script loads.
  onAction("switch", () => {
    /** @type {HTMLInputElement} */ (find("#switcher input")).value = "";
    /** @type {HTMLDialogElement} */ (find("#switcher")).showModal();
    start().catch(toast);
  });
  on("keydown", "#switcher input", (input, { key }) => (input.dataset.lastKey = key));
}
