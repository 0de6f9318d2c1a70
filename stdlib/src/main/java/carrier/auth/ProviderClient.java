package carrier.auth;

import carrier.database.Identity;
import carrier.fetch.Fetcher;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthentication;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The calls to one OpenID provider. Nimbus writes and reads them, and {@link ProviderHttp} sends them within its limits. */
final class ProviderClient {
    private static final Duration FRESH_FOR = Duration.ofHours(1);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(3);

    private record Discovered(OIDCProviderMetadata metadata, Instant until) {}

    private final ProviderSettings settings;
    private final AuthState state;
    private volatile @Nullable Discovered discovered;

    ProviderClient(ProviderSettings settings, AuthState state) {
        this.settings = settings;
        this.state = state;
    }

    String authorizationUrl(Flow flow, URI redirectUri) {
        return new AuthenticationRequest.Builder(
                        ResponseType.CODE,
                        new Scope("openid", "email", "profile"),
                        new ClientID(settings.clientId()),
                        redirectUri)
                .endpointURI(metadata().getAuthorizationEndpointURI())
                .state(new State(flow.state()))
                .nonce(new Nonce(flow.nonce()))
                .codeChallenge(new CodeVerifier(flow.verifier()), CodeChallengeMethod.S256)
                .build()
                .toURI()
                .toASCIIString();
    }

    /** Trades a code for the person whom it stands for. */
    Identity redeem(String code, Flow flow, URI redirectUri) {
        OIDCProviderMetadata metadata = metadata();
        AuthorizationGrant grant =
                new AuthorizationCodeGrant(new AuthorizationCode(code), redirectUri, new CodeVerifier(flow.verifier()));
        try {
            OIDCTokens tokens = tokens(metadata, grant);
            Claims claims = new IdTokens(settings, new KeySource(metadata.getJWKSetURI(), false), state)
                    .verify(tokens.getIDTokenString(), flow.nonce());
            if (claims.values().get("email") == null && metadata.getUserInfoEndpointURI() != null) {
                claims = withUserInfo(
                        claims, new UserInfoRequest(metadata.getUserInfoEndpointURI(), tokens.getAccessToken()));
            }
            return claims.identity(settings.tokens(), false);
        } catch (IOException away) {
            throw unavailable(away);
        }
    }

    private OIDCTokens tokens(OIDCProviderMetadata metadata, AuthorizationGrant grant) throws IOException {
        URI endpoint = metadata.getTokenEndpointURI();
        TokenRequest.Builder request = settings.clientSecret().isEmpty()
                ? new TokenRequest.Builder(endpoint, new ClientID(settings.clientId()), grant)
                : new TokenRequest.Builder(endpoint, credentials(metadata), grant);
        HTTPResponse answer = send(request.build().toHTTPRequest());
        TokenResponse response;
        try {
            response = OIDCTokenResponseParser.parse(answer);
        } catch (ParseException malformed) {
            // Its message may quote the tokens.
            throw ProviderHttp.fault(endpoint, "gave no tokens that can be read", null);
        }
        if (!response.indicatesSuccess()) {
            String error = ProviderSignIn.errorCode(
                    response.toErrorResponse().getErrorObject().getCode());
            if (error.equals(OAuth2Error.INVALID_GRANT_CODE)) {
                throw ProviderSignIn.refused(settings.name() + " refused the code. Begin again");
            }
            String advice =
                    error.equals(OAuth2Error.INVALID_CLIENT_CODE) ? ": check `client_id` and `client_secret`" : "";
            throw ProviderHttp.fault(endpoint, "answered " + answer.getStatusCode() + " with " + error + advice, null);
        }
        if (!(response instanceof OIDCTokenResponse success)
                || success.getOIDCTokens().getIDTokenString() == null) {
            throw ProviderHttp.fault(endpoint, "gave no ID token", null);
        }
        return success.getOIDCTokens();
    }

    private ClientAuthentication credentials(OIDCProviderMetadata metadata) {
        List<ClientAuthenticationMethod> methods = metadata.getTokenEndpointAuthMethods();
        ClientID id = new ClientID(settings.clientId());
        Secret secret = new Secret(settings.clientSecret());
        return methods == null || methods.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC)
                ? new ClientSecretBasic(id, secret)
                : new ClientSecretPost(id, secret);
    }

    /** The signed claims win, but whether an address is verified is taken only from where the address is. */
    private Claims withUserInfo(Claims signed, UserInfoRequest request) throws IOException {
        HTTPResponse answer = send(request.toHTTPRequest());
        Claims more =
                answer.indicatesSuccess() ? Claims.parse(answer.getBody().getBytes(StandardCharsets.UTF_8)) : null;
        if (more == null) {
            throw ProviderHttp.fault(
                    request.getEndpointURI(), "answered " + answer.getStatusCode() + " with no claims", null);
        }
        if (!Objects.equals(more.values().get("sub"), signed.values().get("sub"))) {
            throw ProviderSignIn.refused(settings.name() + " described another user than it signed in");
        }
        Map<String, @Nullable Object> all = new LinkedHashMap<>(more.values());
        signed.values().forEach((name, value) -> {
            if (!name.equals("email") && !name.equals("email_verified")) {
                all.put(name, value);
            }
        });
        return new Claims(all);
    }

    /** While the provider is away, what it said last is used. */
    private OIDCProviderMetadata metadata() {
        Discovered known = discovered;
        Instant now = state.clock().instant();
        if (known == null || !now.isBefore(known.until)) {
            try {
                known = new Discovered(discover(), now.plus(FRESH_FOR));
            } catch (IOException away) {
                if (known == null) {
                    throw unavailable(away);
                }
                known = new Discovered(known.metadata, now.plus(RETRY_AFTER));
            }
            discovered = known;
        }
        return known.metadata;
    }

    private OIDCProviderMetadata discover() throws IOException {
        URI address = URI.create(KeySource.discoveryOf(settings.issuer()));
        OIDCProviderMetadata metadata;
        try {
            metadata = OIDCProviderMetadata.parse(ProviderHttp.get(address));
        } catch (ParseException malformed) {
            throw ProviderHttp.fault(address, "is no OpenID discovery document: " + malformed.getMessage(), malformed);
        }
        if (!metadata.getIssuer().getValue().equals(settings.issuer())) {
            throw ProviderHttp.fault(
                    address, "names the issuer `" + metadata.getIssuer() + "`, which `issuer` must be exactly", null);
        }
        boolean usable = isUsable(metadata.getAuthorizationEndpointURI(), address)
                && isUsable(metadata.getTokenEndpointURI(), address)
                && isUsable(metadata.getJWKSetURI(), address)
                && (metadata.getUserInfoEndpointURI() == null || isUsable(metadata.getUserInfoEndpointURI(), address));
        if (!usable) {
            throw ProviderHttp.fault(address, "lacks an endpoint of the code flow, or names one without https", null);
        }
        return metadata;
    }

    private static boolean isUsable(@Nullable URI endpoint, URI issuer) {
        return endpoint != null
                && ProviderHttp.url(endpoint.toString()) != null
                && (ProviderSettings.isPrivate(endpoint) || !ProviderSettings.isPrivate(issuer));
    }

    private static HTTPResponse send(HTTPRequest request) throws IOException {
        String body = request.getBody();
        HttpRequest.Builder builder = HttpRequest.newBuilder(request.getURI())
                .header("Accept", "application/json")
                .method(
                        request.getMethod().name(),
                        body == null ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofString(body));
        request.getHeaderMap().forEach((name, values) -> values.forEach(value -> builder.header(name, value)));
        Fetcher.Fetched answer = ProviderHttp.sendSecrets(builder.build());
        HTTPResponse response = new HTTPResponse(answer.status());
        response.setHeader("Content-Type", "application/json");
        response.setBody(new String(answer.body(), StandardCharsets.UTF_8));
        return response;
    }

    private Failure unavailable(IOException why) {
        return ProblemCode.UNAVAILABLE
                .failure("Signing in with " + settings.name() + " is not possible at the moment")
                .withReason(String.valueOf(why.getMessage()))
                .withRetryAfter((int) RETRY_AFTER.toSeconds());
    }
}
