/**
 * @typedef {object} Host What the page's own bundle lends to this one, since the two cannot share a module that has state.
 * @property {(path: string) => unknown} go
 * @property {() => void} reachPlace Says that the address bar names what is on the screen.
 * @property {(mark: { chat: number, thread: number, from: number, through: number, cursor: number }) => void} markRead
 * @property {() => Promise<unknown>} sendMarks
 * @property {(chat: number) => void} dropMarks
 * @property {(place: string) => { content: string }} draftAt
 * @property {(place: string, changes: { content: string }) => void} reviseAt
 * @property {(method: string, path: string) => Promise<string>} sendRequest
 * @property {(event: KeyboardEvent) => boolean} sends Whether a key sends a message.
 */
export {};
