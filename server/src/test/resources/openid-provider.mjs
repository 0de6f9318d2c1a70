// An OpenID provider on loopback with one client. Arguments: the package.json that has `oidc-provider`, then the client's
// redirect URIs. It prints its issuer, and ends with its input. Any login is let in; an empty one cancels.
import { generateKeyPairSync, randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const [packageFile, ...redirectUris] = process.argv.slice(2);
const { default: Provider } = await import(pathToFileURL(createRequire(packageFile).resolve("oidc-provider")));

const server = createServer();
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
const issuer = `http://127.0.0.1:${server.address().port}`;

const provider = new Provider(issuer, {
  clients: [{ client_id: "club", client_secret: "a secret: with + and %", redirect_uris: redirectUris }],
  jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
  cookies: { keys: [randomUUID()] },
  claims: { email: ["email", "email_verified"], profile: ["name"] },
  features: { devInteractions: { enabled: false } },
  findAccount: (_, login) => ({
    accountId: login,
    claims: () => ({ sub: login, name: login, email: `${login}@example.com`, email_verified: login !== "unverified" }),
  }),
});

async function interact(request, response) {
  const login = new URL(request.url, issuer).searchParams.get("login");
  if (login === null) {
    response.setHeader("Content-Type", "text/html");
    return response.end('<form><input name="login"><button>Sign in</button></form>');
  }
  if (login === "") {
    return provider.interactionFinished(request, response, { error: "access_denied" });
  }
  const grant = new provider.Grant({ accountId: login, clientId: "club" });
  grant.addOIDCScope("openid email profile");
  const result = { login: { accountId: login }, consent: { grantId: await grant.save() } };
  return provider.interactionFinished(request, response, result);
}

const protocol = provider.callback();
server.on("request", (request, response) =>
  (request.url.startsWith("/interaction/") ? interact : protocol)(request, response),
);
process.stdin.on("end", () => process.exit()).resume();
console.log(issuer);
