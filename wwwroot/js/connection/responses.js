// Wraps htmx's fetch, and accepts only ChatWeb's own responses for this person and build.
import { Failure } from "../base/failure.js";
import { page } from "../base/page.js";
import { loadTools } from "../base/tools.js";
import { onHtmx } from "../common/events.js";
import { admit } from "../storage/identity.js";

/** @import { Context } from "../common/events.js" */

const BODY_MS = 120_000;

export function checkResponses() {
  onHtmx("config:request", "*", (ctx) => {
    ctx.requestedAt = performance.now();
    // Without this, the browser makes a request wait behind a stalled one for the same address.
    ctx.request.cache = "no-store";
    ctx.request.headers["ChatWeb-Zone"] = page.zone;
    ctx.fetch = async (url, request) =>
      vet(
        ctx,
        await (request.body instanceof FormData
          ? (await loadTools()).upload(ctx, (ms) => allow(ctx, ms))
          : fetch(url, request)),
      );
  });
  onHtmx("error", "*", (ctx, { detail }) => {
    ctx.failure = Failure.from(detail.error);
    if (ctx.text !== undefined) reportError(detail.error);
  });
}

/** @type {(ctx: Context, answer: Response) => Promise<Response>} */
async function vet(ctx, response) {
  const { status, headers } = response;
  if (!headers.has("ChatWeb-Build")) throw new Failure(response.type === "opaqueredirect" ? 302 : status);
  if (!admit(headers.has("HX-Redirect") ? "" : headers.get("ChatWeb-Identity"), ctx.requestedAt)) throw new Failure();
  // A refused form comes back as a page, to be swapped in.
  if (status >= 400 && !headers.get("Content-Type")?.includes("html"))
    throw new Failure(status, await response.text(), headers.has("Retry-After"));
  allow(ctx, BODY_MS);
  return response;
}

/** @type {(ctx: Context, ms: number) => void} Starts the request's timeout afresh. */
function allow(ctx, ms) {
  clearTimeout(ctx.requestTimeout);
  ctx.requestTimeout = setTimeout(ctx.request.abort, ms, "timeout");
}
