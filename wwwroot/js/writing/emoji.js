// Inserts the picked emoji into the composer.
import { invoker } from "../base/controls.js";
import { partOf } from "../chat/pane.js";
import { onHtmx } from "../common/events.js";
import { insert } from "./composer.js";

const FORMS = "#emoji form";

export function startEmoji() {
  onHtmx("config:request", FORMS, ({ request, sourceElement }) => {
    /** @type {HTMLElement} */ (sourceElement.parentElement).hidePopover();
    insert(partOf(invoker), `${/** @type {FormData} */ (request.body).get("emoji") ?? ""}`);
  });
  // Only the server knows which emoji a search meant.
  onHtmx("after:request", FORMS, ({ text }) => text && insert(partOf(invoker), text));
}
