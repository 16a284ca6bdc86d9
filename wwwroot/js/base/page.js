const data = document.documentElement.dataset;

/** What the server says about this page. */
export const page = {
  basePath: data.root ?? "",
  /** The person, the installation's epoch, the role, the language and the build. Stored markup is good only while these stay. */
  identity: data.identity ?? "",
  /** The installation and the person. Unsent text belongs to them. */
  owner: data.owner ?? "",
  person: Number(data.person),
  /** Whether this is the empty page that the service worker keeps. */
  isShell: data.shell === "1",
  zone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  heartbeatMs: Number(data.heartbeat),
  fileMegabytes: Number(data.fileMegabytes),
};
