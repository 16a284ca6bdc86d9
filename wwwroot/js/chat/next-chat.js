// Alt and an arrow go to the next chat in the list, and with Shift to the next one that waits.
import { toast } from "../base/toast.js";
import { loadTools } from "../base/tools.js";
import { allRows } from "./inbox.js";

export function startNextChatKeys() {
  addEventListener("keydown", (event) => {
    if (!event.altKey || !/^Arrow[UD]/.test(event.key)) return;
    event.preventDefault();
    loadTools().then((tools) => tools.openNextChat(allRows(), event), toast);
  });
}
