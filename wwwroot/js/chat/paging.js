import { find, on, onAction } from "../base/dom.js";
import { ignore } from "../base/flow.js";
import { toast } from "../base/toast.js";
import { painted } from "./open-chat.js";
import { openChat } from "./pane.js";

export function offerPaging() {
  const offerJump = () => {
    if (openChat) find(".jump").hidden = openChat.isAtLatest;
  };
  on("scroll", ".scroller", () => {
    offerJump();
    if (openChat?.scroller.isNearStart) openChat.older().catch(ignore);
    if (openChat?.scroller.isNearEnd) openChat.newer().catch(ignore);
  });
  on("click", ".jump", () => openChat?.toLatest().catch(toast));
  onAction("older", () => openChat?.older().catch(toast));
  onAction("newer", () => openChat?.newer().catch(toast));
  painted.on(offerJump);
}
