// Only the pages that make or use a passkey load this. A form asks for a challenge, and then posts the device's answer.
import { find, findAll, parse } from "./common/dom.js";

// A passkey belongs to a host's name, so a site that is reached by a number can have none.
const isPossible =
  "PublicKeyCredential" in window &&
  "parseRequestOptionsFromJSON" in PublicKeyCredential &&
  !/^[\d.]+$|:/.test(location.hostname);

/** @type {Record<string, string>} */
const REASONS = {
  NotAllowedError: "No passkey was given. Try again when you are ready.",
  InvalidStateError: "This device has a passkey for your account already.",
  TypeError: "ChatWeb cannot be reached. Check your connection.",
};

for (const form of /** @type {HTMLFormElement[]} */ (findAll("[data-passkey]"))) {
  form.hidden = !isPossible;
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    // A device refuses a second question while it has the first.
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    const alert = find("[role=alert]", form);
    alert.hidden = true;
    response(form).catch(({ name, message }) => {
      form.ariaBusy = null;
      Object.assign(alert, { hidden: false, textContent: REASONS[name] ?? message });
    });
  });
}

/** @param {HTMLFormElement} form */
async function response(form) {
  const { challenge, options } = await start(form);
  const credential = await (form.dataset.passkey === "create"
    ? navigator.credentials.create({ publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(options) })
    : navigator.credentials.get({ publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options) }));
  form.challenge.value = challenge;
  form.credential.value = JSON.stringify(credential);
  form.submit();
}

/** @param {HTMLFormElement} form */
async function start(form) {
  const url = new URL(form.action);
  url.searchParams.set("handler", "start");
  const started = await fetch(url, { method: "POST", body: new FormData(form) });
  if (started.ok) return started.json();
  const reason = parse(await started.text()).querySelector("[role=alert]")?.firstChild?.textContent;
  throw new Error(reason ?? `Something on the way answered ${started.status}.`);
}
