// Only the pages that make or use a passkey load this. A form asks for a challenge, and then posts the device's answer.

import { find, findAll, parse } from "./common/dom.js";
import { t } from "./common/strings.js";

// A passkey belongs to a host's name, so a site that is reached by a number can have none.
const isPossible =
  "PublicKeyCredential" in window &&
  "parseRequestOptionsFromJSON" in PublicKeyCredential &&
  !/^[\d.]+$|:/.test(location.hostname);

/** @type {Record<string, string>} */
const REASONS = {
  NotAllowedError: t("No passkey was given. Try again when you are ready."),
  InvalidStateError: t("This device has a passkey for your account already."),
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
  form.credential.value = JSON.stringify(plain(/** @type {PublicKeyCredential} */ (credential)));
  form.submit();
}

/** @param {PublicKeyCredential} credential Some password managers make their own, whose toJSON throws or is missing. */
function plain(credential) {
  const response = /** @type {AuthenticatorAttestationResponse & AuthenticatorAssertionResponse} */ (
    credential.response
  );
  return {
    id: credential.id,
    rawId: base64Url(credential.rawId),
    type: credential.type,
    clientExtensionResults: {},
    response: {
      clientDataJSON: base64Url(response.clientDataJSON),
      attestationObject: base64Url(response.attestationObject),
      authenticatorData: base64Url(response.authenticatorData),
      signature: base64Url(response.signature),
      userHandle: base64Url(response.userHandle),
    },
  };
}

/** @param {ArrayBuffer | null | undefined} bytes */
function base64Url(bytes) {
  if (!bytes) return undefined;
  return btoa(String.fromCharCode(...new Uint8Array(bytes)))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

/** @param {HTMLFormElement} form */
async function start(form) {
  const url = new URL(form.action);
  url.searchParams.set("handler", "start");
  const started = await fetch(url, { method: "POST", body: new FormData(form) }).catch(() => {
    throw new Error(t("ChatWeb cannot be reached. Check your connection."));
  });
  if (started.ok) return started.json();
  const reason = parse(await started.text()).querySelector("[role=alert]")?.firstChild?.textContent;
  throw new Error(reason ?? t("Something on the way answered {0}.", started.status));
}
