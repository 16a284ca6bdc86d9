/** @type {(workerUrl: string, key: string, dropOld: () => Promise<void>) => Promise<PushSubscriptionJSON>} Subscribes to push. */
export async function subscribe(workerUrl, applicationServerKey, dropOld) {
  const { pushManager } = await navigator.serviceWorker.register(workerUrl);
  const options = { userVisibleOnly: true, applicationServerKey };
  await navigator.serviceWorker.ready;
  const subscription = await pushManager.subscribe(options).catch(async (error) => {
    // A restore can have changed the key.
    if (error.name !== "InvalidStateError") throw error;
    await dropOld().catch(() => {});
    return pushManager.subscribe(options);
  });
  return subscription.toJSON();
}
