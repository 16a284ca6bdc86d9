// Hands a draft to the dialog that schedules it, and empties the box once that is done.

import { toast } from "../base/toast.js";
import { partOf, placeOf } from "../chat/pane.js";
import { onHtmx } from "../common/events.js";
import { t } from "../common/strings.js";
import { attachments } from "./attachments.js";
import { draftIn, EMPTY, reviseAt } from "./draft.js";

let place = "";

export function startSendingLater() {
  onHtmx("config:request", ".later", ({ sourceElement, request }, event) => {
    const part = partOf(sourceElement);
    const { reply } = draftIn(part);
    place = placeOf(part);
    if (reply) /** @type {FormData} */ (request.body).set("replyTo", `${reply.id}`);
    if (!attachments(part).length) return;
    event.preventDefault();
    toast(t("Files cannot be sent later."));
  });
  onHtmx("after:request", "#dialog form", ({ text }) => text?.includes(" data-scheduled>") && reviseAt(place, EMPTY));
}
