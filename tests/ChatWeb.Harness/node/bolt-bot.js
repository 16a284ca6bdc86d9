// A bot on Slack's Bolt. It prints what it is sent as lines of JSON, and answers four commands.
// With a port it takes signed HTTP there, and without one it connects by Socket Mode.
import bolt from "@slack/bolt";

const { slackApiUrl, token, appToken, signingSecret, port, hearsJoins } = JSON.parse(process.argv[2]);
const transport = port ? { signingSecret } : { appToken, socketMode: true };
const retryConfig = { retries: 1000, factor: 1, minTimeout: 200 };
const app = new bolt.App({ token, ...transport, clientOptions: { slackApiUrl, retryConfig } });

const heard = ["message", "app_mention", "reaction_added", "reaction_removed"];
for (const type of hearsJoins ? [...heard, "member_joined_channel"] : heard)
  app.event(type, async ({ body }) => console.log(JSON.stringify(body)));

app.command("/echo", ({ ack, command }) => ack(`*${command.user_name}* in ${command.channel_name}: ${command.text}`));
app.command("/announce", ({ ack, command }) => ack({ response_type: "in_channel", text: command.text }));
app.command("/later", async ({ ack, respond }) => {
  await ack();
  await respond("first");
  await respond({ text: "second", replace_original: true });
  await respond({ blocks: [{ type: "section", text: { type: "mrkdwn", text: "_third_" } }] });
});
app.command("/hang", async () => console.log("Hanging"));

await (port ? app.start({ port, host: "127.0.0.1" }) : app.start());
console.log("Started");
