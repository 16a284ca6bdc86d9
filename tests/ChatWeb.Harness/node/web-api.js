// Calls every method with Slack's own client, and checks each answer. The group General holds Ada, Gaël and one message.
import assert from "node:assert/strict";
import { WebClient } from "@slack/web-api";

const [slackApiUrl, token] = process.argv.slice(2);
const slack = new WebClient(token, { slackApiUrl, retryConfig: { retries: 0 } });
const refused = (call, word) => assert.rejects(call, (error) => error.data?.error === word || assert.fail(error));

async function all(method, key, options) {
  const items = [];
  for await (const page of slack.paginate(method, { limit: 2, ...options })) items.push(...page[key]);
  return items;
}

const me = await slack.auth.test();
assert.equal(me.user, "helper");

const people = await all("users.list", "members");
assert.deepEqual(
  people.map(({ name, is_bot }) => `${name} ${is_bot}`),
  ["ada false", "gael false", "mei false", "helper true"],
);
const [ada, gael] = people.map(({ id }) => id);
assert.equal((await slack.users.info({ user: gael })).user.profile.real_name, "Gaël");

const groups = await all("conversations.list", "channels", { types: "public_channel,private_channel" });
assert.deepEqual(
  groups.map(({ name, is_member }) => `${name} ${is_member}`),
  ["general false"],
);
const channel = groups[0].id;
await refused(slack.conversations.history({ channel }), "not_in_channel");
await slack.conversations.join({ channel });
assert.equal((await slack.conversations.info({ channel })).channel.num_members, 3);
assert.deepEqual(await all("conversations.members", "members", { channel }), [ada, gael, me.user_id]);

const { ts, message } = await slack.chat.postMessage({ channel: "#general", text: `hi <@${ada}> in <#${channel}>` });
assert.equal(message.text, `hi <@${ada}> in <#${channel}|general>`);
const blocks = [{ type: "section", text: { type: "mrkdwn", text: "*a* &lt; b" } }];
const second = await slack.chat.postMessage({ channel, text: "fallback", blocks });
for (const text of ["r1", "r2"]) await slack.chat.postMessage({ channel, text, thread_ts: ts });
await slack.chat.postMessage({ channel, text: "r3", thread_ts: ts, reply_broadcast: true });
const doomed = await slack.chat.postMessage({ channel, text: "doomed" });
await slack.chat.delete({ channel, ts: doomed.ts });
await slack.chat.update({ channel, ts: second.ts, text: "fallback", blocks: [...blocks, { type: "divider" }] });

const texts = (messages) => messages.map(({ text }) => text);
const history = await all("conversations.history", "messages", { channel });
assert.deepEqual(texts(history), ["r3", "*a* &lt; b\n\n---", message.text, "from Ada"]);
assert.deepEqual([history[2].reply_count, history[2].thread_ts, history[2].bot_id], [3, ts, me.bot_id]);
assert.deepEqual(texts(await all("conversations.replies", "messages", { channel, ts })), [
  message.text,
  "r1",
  "r2",
  "r3",
]);
assert.deepEqual(texts(await all("conversations.history", "messages", { channel, oldest: second.ts })), ["r3"]);
const one = await slack.conversations.history({ channel, latest: ts, inclusive: true, limit: 1 });
assert.equal(one.messages[0].ts, ts);

const timestamp = history[3].ts;
for (const name of ["tada", "+1::skin-tone-3"]) await slack.reactions.add({ channel, timestamp, name });
await refused(slack.reactions.add({ channel, timestamp, name: "tada" }), "already_reacted");
await slack.reactions.remove({ channel, timestamp, name: "tada" });
await refused(slack.reactions.remove({ channel, timestamp, name: "tada" }), "no_reaction");
await refused(slack.chat.update({ channel, ts: timestamp, text: "mine now" }), "cant_update_message");
await refused(slack.chat.delete({ channel, ts: timestamp }), "cant_delete_message");
await refused(slack.views.open({ trigger_id: "1", view: {} }), "unknown_method");

const direct = (await slack.conversations.open({ users: ada })).channel.id;
assert.equal((await slack.chat.postMessage({ channel: ada, text: "psst" })).channel, direct);
const file_uploads = ["a.txt", "b.txt"].map((filename) => ({ filename, content: `in ${filename}` }));
await slack.filesUploadV2({ channel_id: channel, initial_comment: "two files", file_uploads });
const [{ files }] = (await slack.conversations.history({ channel, limit: 1 })).messages;
const fetched = await fetch(files[1].url_private, { headers: { Authorization: `Bearer ${token}` } });
assert.equal(await fetched.text(), "in b.txt");

console.log(`Permalink ${(await slack.chat.getPermalink({ channel, message_ts: ts })).permalink}`);
