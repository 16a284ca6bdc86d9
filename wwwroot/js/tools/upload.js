// Carries htmx's requests that hold a file, because fetch cannot report an upload's progress.

/** @typedef {import("htmx.org").HtmxRequestCtx & { files?: File[], onProgress?: (share: number) => void }} Upload */

const SILENCE_MS = 15_000;
// A proxy may take the whole file before it passes any on, and says nothing meanwhile.
const FORWARDING_MS = 120_000;
const SLOWEST_BYTES_PER_MS = 20;

/** @type {(ctx: Upload, allow: (ms: number) => void) => Promise<Response>} The second starts the timeout afresh. */
export const upload = (ctx, allow) =>
  new Promise((resolve, reject) => {
    ctx.request.signal.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open("POST", ctx.request.action);
    for (const header of Object.entries(ctx.request.headers)) request.setRequestHeader(...header);
    request.upload.onprogress = ({ loaded, total }) => {
      allow(loaded < total ? SILENCE_MS : FORWARDING_MS + total / SLOWEST_BYTES_PER_MS);
      ctx.onProgress?.(loaded / total);
    };
    request.onloadend = () => {
      if (!request.status) return reject(new Error("The upload got no response."));
      const headers = new Headers();
      for (const [, name, value] of request.getAllResponseHeaders().matchAll(/(.+?): (.*)/g)) headers.set(name, value);
      resolve(new Response(request.response || null, { status: request.status, headers }));
    };
    ctx.request.signal.onabort = () => request.abort();
    const form = /** @type {FormData} */ (ctx.request.body);
    for (const file of ctx.files ?? []) form.append("file", file);
    request.send(form);
  });

/** @param {File[]} all A browser cannot read a file that was changed or moved after it was picked. */
export async function sortOut(all) {
  const isReadable = (/** @type {File} */ file) =>
    (file.size ? file.slice(-1) : file).arrayBuffer().then(
      ({ byteLength }) => byteLength === Math.min(file.size, 1),
      () => false,
    );
  const readable = await Promise.all(all.map(isReadable));
  return { files: all.filter((_, index) => readable[index]), unreadable: all.filter((_, index) => !readable[index]) };
}
