import { admit } from "../storage/identity.js";
import { page } from "./page.js";

const SILENCE_MS = 15_000;
const PASSING_STATUSES = [0, 408, 429, 502, 503, 504];

/** @typedef {{ status: number, body: string, etag: string | null }} Answer */

export class Failure extends Error {
  /**
   * @param {number} status Zero when there was no usable answer.
   * @param {string} reason
   */
  constructor(status = 0, reason = "ChatWeb cannot be reached. Check your connection.") {
    super(reason);
    this.status = status;
    /** Whether the same request may work later. */
    this.isPassing = PASSING_STATUSES.includes(status);
  }

  /** @param {unknown} error */
  static from(error) {
    return error instanceof Failure ? error : new Failure(500, "The answer could not be read.");
  }
}

/** @type {Map<string, Promise<Answer>>} */
const inFlight = new Map();

/**
 * Identical requests in flight are made once.
 * @param {string} path
 * @param {Record<string, string>} headers
 */
export function get(path, headers = {}) {
  const key = JSON.stringify([path, headers]);
  const answer = inFlight.get(key) ?? send("GET", path, headers).finally(() => inFlight.delete(key));
  inFlight.set(key, answer);
  return answer;
}

/**
 * @param {string} path
 * @param {Record<string, string | File | undefined>} fields
 * @param {(share: number) => void} [onProgress]
 */
export function post(path, fields = {}, onProgress) {
  const form = fields.file ? new FormData() : new URLSearchParams();
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined) form.append(name, /** @type {string} */ (value));
  }
  // Another person may have signed in since this page loaded, and must not become the author of its text.
  return send("POST", path, { "ChatWeb-Person": `${page.person}` }, form, onProgress);
}

/**
 * Uses XMLHttpRequest because fetch cannot report an upload's progress.
 * @param {string} method
 * @param {string} path
 * @param {Record<string, string>} headers
 * @param {FormData | URLSearchParams} [body]
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<Answer>}
 */
function send(method, path, headers, body, onProgress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    let watchdog = 0;
    const heard = () => {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => request.abort(), SILENCE_MS);
    };
    request.open(method, page.root + path);
    // Without no-cache, the browser makes a request wait behind a stalled one for the same address.
    for (const [name, value] of Object.entries({ "HX-Request": "true", "Cache-Control": "no-cache", ...headers })) {
      request.setRequestHeader(name, value);
    }
    request.onprogress = heard;
    request.upload.onprogress = ({ loaded, total }) => {
      heard();
      onProgress?.(loaded / total);
    };
    request.onloadend = () => {
      clearTimeout(watchdog);
      const { status, responseText } = request;
      const identity = request.getResponseHeader("ChatWeb-Identity");
      const isText = request.getResponseHeader("Content-Type")?.startsWith("text/plain");
      if (!status || !admit(status, identity)) reject(new Failure());
      else if (status >= 400) reject(new Failure(status, isText ? responseText : `The server answered ${status}.`));
      // Something on the way, such as a hotel's sign-in page, has answered in the server's place.
      else if (!identity) reject(new Failure());
      else resolve({ status, body: responseText, etag: request.getResponseHeader("ETag") });
    };
    heard();
    request.send(body);
  });
}
