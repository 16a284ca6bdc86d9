import { t } from "../common/strings.js";

const TRANSIENT_STATUSES = [401, 408, 429];

/** A failed request. */
export class Failure extends Error {
  /**
   * @param {number} status Zero when nothing answered.
   * @param {string} reason Set only if the response came from ChatWeb, and not from a proxy.
   * @param {boolean} asksForRetry Whether ChatWeb's response had a Retry-After.
   */
  constructor(status = 0, reason = "", asksForRetry = false) {
    const unreached =
      status >= 400
        ? t("ChatWeb cannot be reached. A proxy answered {0}.", status)
        : t("ChatWeb cannot be reached. Check your connection.");
    super(reason || (status === 413 ? t("A proxy refused this as too large.") : unreached));
    this.status = status;
    this.isOurs = Boolean(reason);
    /** Whether the same request may work later. A proxy may return any status while ChatWeb restarts. */
    this.isTransient = this.isOurs ? asksForRetry || TRANSIENT_STATUSES.includes(status) : status !== 413;
    this.isGone = this.isOurs && status === 404;
  }

  /** @param {unknown} error */
  static from(error) {
    return error instanceof Failure ? error : new Failure();
  }
}
