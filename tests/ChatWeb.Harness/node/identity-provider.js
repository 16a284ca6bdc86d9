// oidc-provider on loopback, in the last version that runs on Node 18.
// Its sign-in page takes a person's claims as JSON, so a test can be anyone.
import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

const server = createServer().listen(0, "127.0.0.1");
await once(server, "listening");
const issuer = `http://127.0.0.1:${server.address().port}`;
const people = new Map();
const { client, basicOnly, claimsInToken } = JSON.parse(process.argv[2]);

const provider = new Provider(issuer, {
  clients: [{ client_id: "chat", client_secret: "the secret", redirect_uris: [`${issuer}/unused`], ...client }],
  jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
  cookies: { keys: ["for tests"] },
  pkce: { required: () => true },
  claims: {
    email: ["email", "email_verified", "xms_edov"],
    profile: ["name", "preferred_username"],
    groups: ["groups"],
  },
  scopes: ["openid", "email", "profile", "groups"],
  conformIdTokenClaims: !claimsInToken,
  enabledJWA: { idTokenSigningAlgValues: ["RS256", "HS256"] },
  features: { devInteractions: { enabled: false } },
  findAccount: (_, accountId) => ({ accountId, claims: () => people.get(accountId) }),
  renderError(context, error) {
    context.body = error;
  },
});
// A test's site has no port until it has started.
provider.Client.prototype.redirectUriAllowed = (uri) =>
  /^http:\/\/127\.0\.0\.1:\d+(\/\w+)?\/sign-in\/sso\/callback$/.test(uri);

// It takes the secret either way, where other providers hold a client to one.
provider.use((context, next) => {
  if (!basicOnly || context.path !== "/token" || context.get("Authorization")) return next();
  context.status = 401;
  context.body = { error: "invalid_client", error_description: "This client only supports client_secret_basic." };
});

async function interact(request, response) {
  const { params } = await provider.interactionDetails(request, response);
  if (request.method === "GET") {
    response.setHeader("Content-Type", "text/html");
    return response.end('<form method="post"><label>Claims <input name="claims"></label><button>Go on</button></form>');
  }
  const claims = JSON.parse(new URLSearchParams(await text(request)).get("claims"));
  if (!claims) return provider.interactionFinished(request, response, { error: "access_denied" });
  people.set(claims.sub, claims);
  const grant = new provider.Grant({ accountId: claims.sub, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  const result = { login: { accountId: claims.sub, ts: claims.askedAt }, consent: { grantId: await grant.save() } };
  return provider.interactionFinished(request, response, result);
}

const serve = provider.callback();
server.on("request", (request, response) =>
  (request.url.startsWith("/interaction/") ? interact : serve)(request, response),
);
console.log(`Issuer ${issuer} is up`);
