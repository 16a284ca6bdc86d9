// A push service and the browsers behind it, on loopback. It checks each push as the RFCs say, decodes it with http_ece,
// and prints it as a line of JSON.
import { createECDH, createPublicKey, randomBytes, verify } from "node:crypto";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import ece from "http_ece";

const LARGEST_BODY = 4096;
const browsers = new Map();

function subscribe(origin) {
  const [id, key, auth] = [`${browsers.size + 1}`, createECDH("prime256v1"), randomBytes(16)];
  const p256dh = key.generateKeys("base64url");
  browsers.set(id, { key, auth, answer: {} });
  return { id, endpoint: `${origin}/push/${id}`, p256dh, auth: auth.toString("base64url") };
}

/** RFC 8292. */
function sender(authorization, origin) {
  const [, signed, signature, key] = /^vapid t=([\w-]+\.[\w-]+)\.([\w-]+), ?k=([\w-]+)$/.exec(authorization);
  const point = Buffer.from(key, "base64url");
  const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((part) => part.toString("base64url"));
  const signer = createPublicKey({ format: "jwk", key: { kty: "EC", crv: "P-256", x, y } });
  const options = { key: signer, dsaEncoding: "ieee-p1363" };
  if (!verify("sha256", Buffer.from(signed), options, Buffer.from(signature, "base64url")))
    throw new Error("signature");
  const { aud, exp, sub } = JSON.parse(Buffer.from(signed.split(".")[1], "base64url"));
  const hoursLeft = (exp - Date.now() / 1000) / 3600;
  if (aud !== origin || hoursLeft <= 0 || hoursLeft > 24)
    throw new Error(`the token is for ${aud}, for ${hoursLeft} h`);
  return { key, contact: sub };
}

function decode({ headers }, body, { key, auth }, origin) {
  if (headers["content-encoding"] !== "aes128gcm" || !(headers.ttl > 0)) throw new Error("encoding or TTL");
  if (!(headers["content-length"] <= LARGEST_BODY)) throw new Error(`length ${headers["content-length"]}`);
  const text = ece.decrypt(body, { version: "aes128gcm", privateKey: key, authSecret: auth }).toString();
  return { ...sender(headers.authorization, origin), text };
}

const server = createServer(async (request, response) => {
  const [origin, body] = [`http://${request.headers.host}`, await buffer(request)];
  const [, action, id] = request.url.split("/");
  if (action === "subscribe")
    return response.end(JSON.stringify(Array.from({ length: Number(id) }, () => subscribe(origin))));
  if (action === "answer") {
    browsers.get(id).answer = JSON.parse(body);
    return response.end();
  }

  // A status of zero never answers.
  const { status = 201, retryAfter, text, headers = {} } = browsers.get(id).answer;
  try {
    console.log(JSON.stringify({ browser: id, status, ...decode(request, body, browsers.get(id), origin) }));
    if (status) response.writeHead(status, retryAfter ? { "Retry-After": retryAfter } : { ...headers }).end(text);
  } catch (error) {
    console.log(`Invalid push: ${error.message}`);
    response.writeHead(400).end();
  }
});
server.listen(0, "127.0.0.1", () => console.log(`Listening on ${server.address().port}`));
