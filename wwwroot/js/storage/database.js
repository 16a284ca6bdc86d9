// IndexedDB. When it is full, blocked or damaged, reads find nothing and writes do nothing.
import { createStore, promisifyRequest } from "idb-keyval";
import { ignore, Signal, sleep } from "../base/flow.js";
import { page } from "../base/page.js";
import { ownsStorage } from "./local.js";

const TIMEOUT_MS = 1500;
const withStore = createStore(`chatweb${page.basePath}`, "copies");
let isStuck = false;

/** The database has answered after a read had given up on it. */
export const answeredLate = new Signal();

/** @param {string} name A copy's key holds the identity, so no person, language or build can read another's. */
export const keyOf = (name) => `${name.startsWith("file ") ? "" : page.identity} ${name}`;

/**
 * @param {string} name
 * @returns {Promise<unknown>}
 */
export const read = (name) => transact("readonly", (store) => promisifyRequest(store.get(keyOf(name))));

/**
 * @param {string} name
 * @param {unknown} value Undefined removes it.
 */
export const write = (name, value) =>
  change((store) => (value === undefined ? store.delete(keyOf(name)) : store.put(value, keyOf(name))));

/** @param {(store: IDBObjectStore) => unknown} work Runs in one transaction. */
export const change = (work) =>
  transact("readwrite", (store) => ownsStorage() && Promise.all([work(store), promisifyRequest(store.transaction)]));

/** @param {unknown} keepsFiles Whether files that wait to be sent stay. Their keys sort before any identity. */
export const clear = (keepsFiles) =>
  transact(
    "readwrite",
    (store) => store.delete(IDBKeyRange.lowerBound(keepsFiles ? "0" : "")) && promisifyRequest(store.transaction),
  );

/**
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => unknown} work
 */
function transact(mode, work) {
  let isDone = false;
  const result = (async () => withStore(mode, work))()
    .catch(ignore)
    .finally(() => {
      const wasStuck = isStuck;
      [isDone, isStuck] = [true, false];
      if (wasStuck) answeredLate.emit();
    });
  // A blocked database never answers. After one wait, nothing waits for it until it does.
  const givenUp = sleep(isStuck ? 0 : TIMEOUT_MS).then(() => {
    isStuck ||= !isDone;
  });
  return Promise.race([result, givenUp]);
}
