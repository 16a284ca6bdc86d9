import { page } from "../base/page.js";
import { onHtmx } from "../common/events.js";
import { t } from "../common/strings.js";
import { leave, wipeStorage } from "../storage/identity.js";
import { keysStarting, MARKS, removeItem, UNSENT } from "../storage/local.js";

/** Signs out first and discards afterwards, so that a sign-out which fails neither loses text nor seems to have worked. */
export function startSignOut() {
  onHtmx("config:request", "[data-signs=out]", (ctx, event) => {
    ctx.request.timeout = "10s";
    const isUnsent = keysStarting(UNSENT).length > 0;
    if (isUnsent && !confirm(t("Signing out discards your unsent messages and drafts."))) event.preventDefault();
  });
  onHtmx("finally:request", "[data-signs=out]", ({ failure }) => {
    if (failure && !(failure.isOurs && failure.status === 401))
      return alert(t("You are still signed in. {0}", failure.message));
    [UNSENT, MARKS].flatMap(keysStarting).forEach(removeItem);
    leave(wipeStorage(), () => location.assign(`${page.basePath}/sign-in`));
  });
}
