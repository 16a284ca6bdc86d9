import { enhanceControls } from "./base/controls.js";
import { offerDialog } from "./base/dialog.js";
import { ignore } from "./base/flow.js";
import { offerKeys } from "./base/keys.js";
import { page } from "./base/page.js";
import { isSupported, standAside } from "./base/support.js";
import { keepTimesLocal } from "./base/times.js";
import { announceMessages } from "./chat/announcer.js";
import { offerCopying } from "./chat/copying.js";
import { followChanges } from "./chat/following.js";
import { startInbox } from "./chat/inbox.js";
import { startNavigation } from "./chat/navigation.js";
import { followNotifications } from "./chat/notifications.js";
import { keepCopiesFresh } from "./chat/prefetch.js";
import { showPresence } from "./chat/presence.js";
import { offerReactions } from "./chat/reactions.js";
import { trackReading } from "./chat/reading.js";
import { keepRenewing } from "./chat/renewing.js";
import { offerStepping } from "./chat/stepping.js";
import { offerSwitcher } from "./chat/switcher.js";
import { keepTitle } from "./chat/title.js";
import { offerToolbar } from "./chat/toolbar.js";
import { showTyping } from "./chat/typing.js";
import { vetAnswers } from "./connection/answers.js";
import { stayConnected } from "./connection/connection.js";
import { dropPush, offerPush } from "./connection/push.js";
import { offerSignOut } from "./connection/sign-out.js";
import { claimStorage, wipeStorage } from "./storage/identity.js";
import { keepShell } from "./storage/shell.js";
import { offerAttachments } from "./writing/attachments.js";
import { startComposer } from "./writing/composer.js";
import { offerEmoji } from "./writing/emoji.js";
import { showPending } from "./writing/pending.js";
import { startSending } from "./writing/sender.js";
import { offerSuggestions } from "./writing/suggestions.js";

if (isSupported) start();
else standAside();

function start() {
  document.documentElement.classList.add("js");
  vetAnswers();
  offerSignOut();

  if (document.querySelector("[data-signed-out='1']")) {
    wipeStorage();
    dropPush().catch(ignore);
    navigator.clearAppBadge?.().catch(ignore);
  } else if (page.identity && claimStorage()) {
    startChat();
  }

  // A page with no chat list loads the message that a tapped notification leads to.
  if (!page.identity)
    navigator.serviceWorker?.addEventListener("message", ({ data }) => location.assign(page.root + data));
}

function startChat() {
  enhanceControls();
  offerDialog();
  offerKeys();
  keepTimesLocal();
  keepTitle();
  keepCopiesFresh();
  followChanges();
  trackReading();
  keepRenewing();
  announceMessages();
  showPresence();
  showTyping();
  showPending();
  followNotifications();
  offerSwitcher();
  offerStepping();
  offerToolbar();
  offerReactions();
  offerCopying();
  offerAttachments();
  offerEmoji();
  // Before the composer, so that the Enter that picks a name does not send.
  offerSuggestions();
  startComposer();
  stayConnected();
  // These act at once, so they come after everything that listens.
  startInbox();
  startNavigation();
  startSending();
  keepShell();
  offerPush();
}
