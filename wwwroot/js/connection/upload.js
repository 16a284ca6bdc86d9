// Carries htmx's requests that hold a file, because fetch cannot report an upload's progress.
import { Failure } from "../base/failure.js";

/** @import { Context } from "../base/htmx.js" */

const SILENCE_MS = 15_000;
// A proxy may take the whole file before it passes any on, and says nothing meanwhile.
const FORWARDING_MS = 120_000;
const SLOWEST_BYTES_PER_MS = 20;

/** @type {(ctx: Context, ms: number) => void} Starts the request's timeout afresh. */
export function allow(ctx, ms) {
  clearTimeout(ctx.requestTimeout);
  ctx.requestTimeout = setTimeout(ctx.request.abort, ms, "timeout");
}

/** @type {(ctx: Context) => Promise<Response>} */
export const upload = (ctx) =>
  new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", ctx.request.action);
    for (const header of Object.entries(ctx.request.headers)) request.setRequestHeader(...header);
    request.upload.onprogress = ({ loaded, total }) => {
      allow(ctx, loaded < total ? SILENCE_MS : FORWARDING_MS + total / SLOWEST_BYTES_PER_MS);
      ctx.onProgress?.(loaded / total);
    };
    request.onloadend = () => {
      if (!request.status) return reject(new Failure());
      const headers = new Headers();
      for (const [, name, value] of request.getAllResponseHeaders().matchAll(/(.+?): (.*)/g)) headers.set(name, value);
      resolve(new Response(request.response || null, { status: request.status, headers }));
    };
    ctx.request.signal.onabort = () => request.abort();
    const form = /** @type {FormData} */ (ctx.request.body);
    for (const file of ctx.files ?? []) form.append("file", file);
    request.send(form);
  });
