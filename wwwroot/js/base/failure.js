const PASSING_STATUSES = [401, 408, 429];

/** A request that got no usable answer. */
export class Failure extends Error {
  /**
   * @param {number} status Zero when nothing answered.
   * @param {string} reason Given only when it was ChatWeb that answered, and not something on the way.
   * @param {boolean} asksForRetry Whether ChatWeb's answer had a Retry-After.
   */
  constructor(status = 0, reason = "", asksForRetry = false) {
    const cause = status >= 400 ? `Something on the way answered ${status}.` : "Check your connection.";
    super(reason || (status === 413 ? "A proxy refused this as too large." : `ChatWeb cannot be reached. ${cause}`));
    this.status = status;
    this.isOurs = Boolean(reason);
    /** Whether the same request may work later. A proxy says all kinds of things while ChatWeb restarts. */
    this.isPassing = this.isOurs ? asksForRetry || PASSING_STATUSES.includes(status) : status !== 413;
    this.isGone = this.isOurs && status === 404;
  }

  /** @param {unknown} error */
  static from(error) {
    return error instanceof Failure ? error : new Failure();
  }
}
