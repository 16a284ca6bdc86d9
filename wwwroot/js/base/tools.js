import { find } from "../common/dom.js";
import { Failure } from "./failure.js";

let retry = "";

export const toolsUrl = () => /** @type {HTMLScriptElement} */ (find("script")).src.replace(/app\.js$/, "tools.js");

/** @type {() => Promise<typeof import("../tools/tools.js")>} A browser never tries a failed module's URL again. */
export const loadTools = () =>
  import(toolsUrl() + retry).catch(() => {
    retry = `?${Date.now()}`;
    throw new Failure();
  });
