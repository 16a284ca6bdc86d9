import { page } from "./base/page.js";
import { keepTimesLocal } from "./base/times.js";
import { announceMessages } from "./chat/announcer.js";
import { offerPaging } from "./chat/paging.js";
import { keepCopiesFresh } from "./chat/prefetch.js";
import { offerReactions } from "./chat/reactions.js";
import { trackReading } from "./chat/reading.js";
import { offerToolbar } from "./chat/toolbar.js";
import { stayConnected } from "./live/connection.js";
import { showPresence } from "./live/presence.js";
import { showTyping } from "./live/typing.js";
import { enhanceForms } from "./shell/forms.js";
import { startInbox } from "./shell/inbox.js";
import { startNavigation } from "./shell/navigation.js";
import { offerSignOut } from "./shell/sign-out.js";
import { offerSwitcher } from "./shell/switcher.js";
import { keepTitle } from "./shell/title.js";
import { claimStorage, wipeStorage } from "./storage/identity.js";
import { storeShell } from "./storage/shell.js";
import { offerAttachments } from "./writing/attachments.js";
import { startComposer } from "./writing/composer.js";
import { startOutbox } from "./writing/outbox.js";
import { showPending } from "./writing/pending.js";
import { offerSuggestions } from "./writing/suggestions.js";

document.documentElement.classList.add("js");
enhanceForms();
offerSignOut();

if (document.querySelector("[data-signed-out='1']")) {
  wipeStorage();
} else if (page.identity && claimStorage()) {
  keepTimesLocal();
  keepTitle();
  keepCopiesFresh();
  trackReading();
  announceMessages();
  showPresence();
  showTyping();
  showPending();
  offerSwitcher();
  offerPaging();
  offerToolbar();
  offerReactions();
  offerAttachments();
  // Before the composer, so that the Enter that picks a name does not send.
  offerSuggestions();
  startComposer();
  stayConnected();
  // These act at once, so they come after everything that listens.
  startInbox();
  startNavigation();
  startOutbox();
  storeShell();
}
