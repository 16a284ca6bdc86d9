// Small values that must be written before the tab can close. What localStorage refuses stays in memory.
import { page } from "../base/page.js";

const PREFIX = `chatweb${page.basePath}:`;

/** @type {Map<string, unknown>} */
const inMemory = new Map();

/**
 * @template T
 * @param {() => T} use
 */
function attempt(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/**
 * @param {string} key
 * @returns {unknown}
 */
export const getItem = (key) => inMemory.get(key) ?? attempt(() => JSON.parse(localStorage[PREFIX + key]));

/**
 * @param {string} key
 * @param {unknown} value
 */
export function setItem(key, value) {
  inMemory.set(key, value);
  attempt(() => {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
    inMemory.delete(key);
  });
}

/** @param {string} key */
export function removeItem(key) {
  inMemory.delete(key);
  attempt(() => localStorage.removeItem(PREFIX + key));
}

/** @param {string} start */
export function keysStarting(start) {
  const stored = (attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(PREFIX));
  const keys = new Set([...stored.map((key) => key.slice(PREFIX.length)), ...inMemory.keys()]);
  return [...keys].filter((key) => key.startsWith(start));
}

/** @param {string} start Whether closing the tab would lose a value whose key starts so. */
export const isAtRisk = (start) => [...inMemory.keys()].some((key) => key.startsWith(start));

/** Whether the browser's storage belongs to this page's person and build. If not, nothing may be put in it. */
export const ownsStorage = () => getItem("identity") === page.identity;

export const UNSENT = "unsent:";
export const MY_UNSENT = `${UNSENT}${page.owner}:`;

/** Read marks that the server has yet to be told of. */
export const MARKS = "read:";
export const MY_MARKS = `${MARKS}${page.owner}:`;
