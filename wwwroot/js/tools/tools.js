// What only some visits need. It is a bundle of its own, which base/tools.js loads on first use. It shares only common/
// with the page's bundle, and is handed whatever else it needs from there.
import { startAnswers } from "./catch-up/answers.js";
import { startKeys } from "./catch-up/keys.js";
import { trackReading } from "./catch-up/reading.js";
import { keepCurrent } from "./catch-up/refresh.js";
import { protectForms } from "./forms.js";
import { keepPicks } from "./picks.js";
import { moveStrandedDrafts } from "./stranded-drafts.js";
import { startSwitcher } from "./switcher.js";

export { copy } from "./clipboard.js";
export { format, paste } from "./editing.js";
export { openNextChat } from "./next-chat.js";
export { subscribe } from "./subscription.js";
export { sortOut, upload } from "./upload.js";

let isStarted = false;

/** @param {import("./host.js").Host} host Starts the parts that listen to the page. */
export function start(host) {
  if (isStarted) return;
  isStarted = true;
  protectForms();
  startSwitcher(host);
  trackReading(host);
  keepCurrent(host);
  startAnswers(host);
  startKeys();
  moveStrandedDrafts(host);
  keepPicks();
}
