/**
 * @typedef {object} Host What the page's own bundle lends to this one, since the two cannot share a module that has state.
 * @property {(path: string) => unknown} go
 */
export {};
