// Calls the methods for ephemeral and scheduled messages, files, pins and people with Slack's own client. The bot is in General and
// Other, where it sees addresses. Ada has an address, is the team "ops", and has written in General.
import assert from "node:assert/strict";
import { WebClient } from "@slack/web-api";
import { checkTypes } from "./sdk-types.js";

const [slackApiUrl, token] = process.argv.slice(2);
const slack = new WebClient(token, { slackApiUrl, retryConfig: { retries: 0 } });
const refused = (call, word) => assert.rejects(call, (error) => error.data?.error === word || assert.fail(error));

const samples = [];
async function call(method, options) {
  const answer = await slack.apiCall(method, options);
  samples.push([`${method.replace(/(?:^|\.)(\w)/g, (_, letter) => letter.toUpperCase())}Response`, answer]);
  return answer;
}

const me = await call("auth.test");
assert.ok(["chat:write", "users:read.email"].every((scope) => me.response_metadata.scopes.includes(scope)));
assert.equal((await call("team.info")).team.id, me.team_id);
assert.equal((await call("bots.info", { bot: me.bot_id })).bot.user_id, me.user_id);

const { user: ada } = await call("users.lookupByEmail", { email: "ADA@team.example" });
assert.equal((await call("users.profile.get", { user: ada.id })).profile.email, "ada@team.example");
await refused(slack.users.lookupByEmail({ email: "nobody@team.example" }), "users_not_found");
await refused(slack.bots.info({ bot: ada.id.replace("U", "B") }), "bot_not_found");
const { users } = await slack.apiCall("users.info", { users: `${ada.id},${me.user_id}` });
assert.deepEqual(
  users.map(({ name }) => name),
  ["ada", "helper"],
);
const [ops] = (await call("usergroups.list", { include_users: true })).usergroups;
assert.deepEqual([ops.handle, ops.users], ["ops", [ada.id]]);

const { channels } = await slack.users.conversations({ user: ada.id });
assert.deepEqual(
  channels.map(({ name }) => name),
  ["general", "other"],
);
const [channel, other] = channels.map(({ id }) => id);
const { channel: described } = await call("conversations.setTopic", {
  channel,
  topic: `Ask <@${ada.id}> &amp; <!subteam^${ops.id}> <https://a.example|here>`,
});
assert.equal(described.topic.value, "Ask @Ada &amp; @ops here (https://a.example)");

const [{ ts: timestamp }] = (await slack.conversations.history({ channel })).messages;
await slack.reactions.add({ channel, timestamp, name: "tada" });
assert.deepEqual((await call("reactions.get", { channel, timestamp })).message.reactions, [
  { name: "tada", users: [me.user_id], count: 1 },
]);
await call("pins.add", { channel, timestamp });
await refused(slack.pins.add({ channel, timestamp }), "already_pinned");
await call("pins.remove", { channel, timestamp });
await refused(slack.pins.remove({ channel, timestamp }), "no_pin");

await call("chat.postEphemeral", { channel, user: ada.id, text: "for Ada" });
const post_at = Math.floor(Date.now() / 1000) + 3600;
const { scheduled_message_id } = await call("chat.scheduleMessage", { channel, post_at, text: "later" });
assert.deepEqual(
  (await call("chat.scheduledMessages.list")).scheduled_messages.map(({ id }) => id),
  [scheduled_message_id],
);
await call("chat.deleteScheduledMessage", { channel, scheduled_message_id });
await refused(slack.chat.deleteScheduledMessage({ channel, scheduled_message_id }), "invalid_scheduled_message_id");
await refused(slack.chat.scheduleMessage({ channel, post_at: 1, text: "late" }), "time_in_past");

const { upload_url, file_id } = await slack.files.getUploadURLExternal({ filename: "q3.csv", length: 3 });
await fetch(upload_url, { method: "POST", body: "1,2" });
const { files } = await call("files.completeUploadExternal", {
  files: [{ id: file_id, title: "Figures" }],
  channels: `${channel},${other}`,
});
const { file } = await call("files.info", { file: file_id });
assert.deepEqual(files, [file]);
assert.deepEqual([file.id, file.title, file.channels], [file_id, "Figures", [channel, other]]);

checkTypes(samples);
