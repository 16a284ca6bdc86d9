/**
 * Subscribes to push, and tells ChatWeb.
 * @param {string} basePath
 * @param {(method: string, path: string, options?: { values: Record<string, unknown> }) => Promise<string>} sendRequest
 * @param {() => Promise<void>} dropOld
 * @param {object} values More fields for ChatWeb.
 */
export async function subscribe(basePath, sendRequest, dropOld, values) {
  const options = { userVisibleOnly: true, applicationServerKey: await sendRequest("GET", "/notifications/key") };
  const { pushManager } = await navigator.serviceWorker.register(`${basePath}/worker.js`);
  await navigator.serviceWorker.ready;
  const subscription = await pushManager.subscribe(options).catch(async (error) => {
    // A restore can have changed the key.
    if (error.name !== "InvalidStateError") throw error;
    await dropOld().catch(() => {});
    return pushManager.subscribe(options);
  });
  const { endpoint, keys } = subscription.toJSON();
  await sendRequest("POST", "/notifications/devices", { values: { endpoint, ...keys, ...values } });
}
