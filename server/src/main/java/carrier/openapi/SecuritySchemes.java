package carrier.openapi;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.program.Program;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A security scheme for each {@code auth}. */
final class SecuritySchemes {
    private static final String BEARER = "Bearer";

    private final List<Program.Auth> auths;
    private final Map<String, String> names = new HashMap<>();

    SecuritySchemes(List<Program.Auth> auths) {
        this.auths = auths;
        Names unique = new Names();
        auths.forEach(auth -> names.put(auth.name(), unique.claim(auth.name())));
    }

    String nameOf(String auth) {
        return Objects.requireNonNull(names.get(auth));
    }

    void addTo(Components components, Environment environment) {
        auths.forEach(auth -> components.addSecuritySchemes(nameOf(auth.name()), describe(auth, environment)));
    }

    private static SecurityScheme describe(Program.Auth auth, Environment environment) {
        String scheme = scheme(auth, environment);
        if (scheme.equalsIgnoreCase(BEARER)) {
            return new SecurityScheme()
                    .type(SecurityScheme.Type.HTTP)
                    .scheme("bearer")
                    .bearerFormat("JWT")
                    .description(auth.intent());
        }
        // Tools know only the registered HTTP schemes, but they can send any header.
        String form = "Send `" + scheme + " <token>`.";
        return new SecurityScheme()
                .type(SecurityScheme.Type.APIKEY)
                .in(SecurityScheme.In.HEADER)
                .name("Authorization")
                .description(auth.intent() == null ? form : auth.intent() + "\n\n" + form);
    }

    private static String scheme(Program.Auth auth, Environment environment) {
        try {
            return Objects.requireNonNullElse(auth.settings().string("scheme", environment), BEARER);
        } catch (Refusal unset) {
            // The document is also made where the service's variables are not set.
            return BEARER;
        }
    }
}
