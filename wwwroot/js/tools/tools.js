// What only some visits need. It is a bundle of its own, which base/tools.js loads on first use. It shares no code with
// the page's bundle, so it is handed whatever it needs from there.
export { copy } from "./clipboard.js";
export { format, paste } from "./editing.js";
export { subscribe } from "./subscription.js";
export { sortOut, upload } from "./upload.js";
