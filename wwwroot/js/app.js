import { enhanceControls } from "./base/controls.js";
import { startDialog } from "./base/dialog.js";
import { ignore } from "./base/flow.js";
import { page } from "./base/page.js";
import { startShortcuts } from "./base/shortcuts.js";
import { fallBackToPlainHtml, isSupported, unwrapScriptOnlyMarkup } from "./base/support.js";
import { keepTimesLocal } from "./base/times.js";
import { announceMessages } from "./chat/announcer.js";
import { startAutoRefresh } from "./chat/auto-refresh.js";
import { startChanges } from "./chat/changes.js";
import { startCopying } from "./chat/copying.js";
import { startInbox } from "./chat/inbox.js";
import { startNavigation } from "./chat/navigation.js";
import { startNextChatKeys } from "./chat/next-chat.js";
import { startNotifications } from "./chat/notifications.js";
import { keepCopiesFresh } from "./chat/prefetch.js";
import { showPresence } from "./chat/presence.js";
import { startReactions } from "./chat/reactions.js";
import { trackReading } from "./chat/reading.js";
import { keepTitle } from "./chat/title.js";
import { startToolbar } from "./chat/toolbar.js";
import { showTyping } from "./chat/typing.js";
import { stayConnected } from "./connection/connection.js";
import { dropPush, startPush } from "./connection/push.js";
import { checkResponses } from "./connection/responses.js";
import { startSignOut } from "./connection/sign-out.js";
import { startOnDemand } from "./on-demand.js";
import { claimStorage, wipeStorage } from "./storage/identity.js";
import { keepShell } from "./storage/shell.js";
import { startAttachments } from "./writing/attachments.js";
import { startComposer } from "./writing/composer.js";
import { startEmoji } from "./writing/emoji.js";
import { startFormatting } from "./writing/formatting.js";
import { startSendingLater } from "./writing/later.js";
import { showPending } from "./writing/pending.js";
import { startSending } from "./writing/sender.js";
import { startSuggestions } from "./writing/suggestions.js";

if (isSupported) start();
else fallBackToPlainHtml();

function start() {
  document.documentElement.classList.add("js");
  unwrapScriptOnlyMarkup();
  checkResponses();
  startSignOut();

  if (document.querySelector("[data-signed-out='1']")) {
    wipeStorage();
    dropPush().catch(ignore);
    navigator.clearAppBadge?.().catch(ignore);
  } else if (page.identity && claimStorage()) {
    startChat();
  }

  // A page with no chat list loads the message that a tapped notification leads to.
  if (!page.identity)
    navigator.serviceWorker?.addEventListener("message", ({ data }) => location.assign(page.basePath + data));
}

function startChat() {
  enhanceControls();
  startDialog();
  startShortcuts();
  keepTimesLocal();
  keepTitle();
  keepCopiesFresh();
  startChanges();
  trackReading();
  startAutoRefresh();
  announceMessages();
  showPresence();
  showTyping();
  showPending();
  startNotifications();
  startOnDemand();
  startNextChatKeys();
  startToolbar();
  startReactions();
  startCopying();
  startAttachments();
  startEmoji();
  // Before the composer, so that the Enter that picks a name does not send.
  startSuggestions();
  startComposer();
  startFormatting();
  startSendingLater();
  stayConnected();
  // These act at once, so they come after everything that listens.
  startInbox();
  startNavigation();
  startSending();
  keepShell();
  startPush();
}
