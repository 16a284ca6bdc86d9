// Stands between htmx and the network, and lets through only ChatWeb's own answers for this person and build.
import { Failure } from "../base/failure.js";
import { onHtmx } from "../base/htmx.js";
import { page } from "../base/page.js";
import { admit } from "../storage/identity.js";
import { allow, upload } from "./upload.js";

/** @import { Context } from "../base/htmx.js" */

const BODY_MS = 120_000;

export function vetAnswers() {
  onHtmx("config:request", "*", (ctx) => {
    ctx.askedAt = performance.now();
    // Without this, the browser makes a request wait behind a stalled one for the same address.
    ctx.request.cache = "no-store";
    ctx.request.headers["ChatWeb-Zone"] = page.zone;
    ctx.fetch = async (url, request) =>
      vet(ctx, await (request.body instanceof FormData ? upload(ctx) : fetch(url, request)));
  });
  onHtmx("error", "*", (ctx, { detail }) => {
    ctx.failure = Failure.from(detail.error);
    if (ctx.text !== undefined) reportError(detail.error);
  });
}

/** @type {(ctx: Context, answer: Response) => Promise<Response>} */
async function vet(ctx, answer) {
  const { status, headers } = answer;
  if (!headers.has("ChatWeb-Build")) throw new Failure(answer.type === "opaqueredirect" ? 302 : status);
  if (!admit(headers.has("HX-Redirect") ? "" : headers.get("ChatWeb-Identity"), ctx.askedAt)) throw new Failure();
  // A refused form comes back as a page, to be swapped in.
  if (status >= 400 && !headers.get("Content-Type")?.includes("html"))
    throw new Failure(status, await answer.text(), headers.has("Retry-After"));
  allow(ctx, BODY_MS);
  return answer;
}
