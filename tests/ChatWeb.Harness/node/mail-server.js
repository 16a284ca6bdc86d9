// smtp-server on loopback. It prints each sign-in, and each mail as mailparser reads it, as a line of JSON.
// What it does with a mail depends on the start of its recipient: "unknown", "silent", "busy" or anything else.
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

const { password, wrongPassword = "Wrong password", ...options } = JSON.parse(process.argv[2]);
const putOff = new Set();
const refusal = (responseCode, message) => Object.assign(new Error(message), { responseCode });

const server = new SMTPServer({
  ...options,
  disableReverseLookup: true,
  authOptional: !password,
  allowInsecureAuth: true,
  closeTimeout: 1,
  onAuth(login, { secure }, done) {
    console.log(JSON.stringify({ user: login.username, secure }));
    done(login.password === password ? null : refusal(535, wrongPassword), { user: login.username });
  },
  onRcptTo({ address }, _, done) {
    if (address.startsWith("silent")) console.log(`Holding ${address}`);
    else done(address.startsWith("unknown") ? refusal(550, "No such mailbox") : null);
  },
  async onData(stream, { envelope, secure }, done) {
    const { from, subject, text, html, messageId, headerLines } = await simpleParser(stream);
    const to = envelope.rcptTo.map(({ address }) => address).join();
    const isTaken = !to.startsWith("busy") || putOff.has(to);
    putOff.add(to);
    const headers = headerLines.map(({ line }) => line);
    console.log(JSON.stringify({ to, from: from.text, subject, text, html, messageId, headers, secure, isTaken }));
    done(isTaken ? null : refusal(451, "Try again later"));
  },
});
server.on("error", ({ message }) => console.log(message));
server.listen(0, "127.0.0.1", () => console.log(`Listening on ${server.server.address().port}`));
