package carrier.auth;

import carrier.json.JsonReader;
import carrier.types.Scalar;
import carrier.value.Failure;
import com.nimbusds.jose.jwk.JWKSet;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.util.Map;

/**
 * Where a provider publishes its keys.
 *
 * @param discovery whether the address is that of an OpenID discovery document, which names the key set
 */
record KeySource(URI address, boolean discovery) {
    static String discoveryOf(String issuer) {
        return issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration";
    }

    JWKSet fetch() throws IOException {
        URI keys = discovery ? discover() : address;
        String document = ProviderHttp.get(keys);
        try {
            return JWKSet.parse(document);
        } catch (ParseException | RuntimeException malformed) {
            throw ProviderHttp.fault(keys, "is not a JSON Web Key Set", malformed);
        }
    }

    private URI discover() throws IOException {
        Object document;
        try {
            document = JsonReader.of(Scalar.JSON).read(ProviderHttp.get(address));
        } catch (Failure malformed) {
            throw ProviderHttp.fault(address, "is not JSON", malformed);
        }
        URI keys = document instanceof Map<?, ?> map && map.get("jwks_uri") instanceof String text
                ? ProviderHttp.url(text)
                : null;
        if (keys == null) {
            throw ProviderHttp.fault(address, "has no `jwks_uri` that is a URL", null);
        }
        return keys;
    }
}
