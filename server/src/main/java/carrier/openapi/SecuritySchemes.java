package carrier.openapi;

import carrier.auth.Authentication;
import carrier.auth.Cookies;
import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.program.Program;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A security scheme for each {@code auth jwt}, and one for the cookie of a program that starts sessions. */
final class SecuritySchemes {
    private static final String BEARER = "Bearer";

    private final List<Program.Auth> auths;
    private final Map<String, String> names = new HashMap<>();

    private final @Nullable String sessionAuth;
    private final String sessionName;

    SecuritySchemes(Program program) {
        this.auths = program.auths();
        Names unique = new Names();
        auths.forEach(auth -> names.put(auth.name(), unique.claim(auth.name())));
        this.sessionName = unique.claim("Session");
        this.sessionAuth = auths.stream()
                .filter(auth -> Authentication.startsSessions(program)
                        && auth.settings().has("secret"))
                .map(Program.Auth::name)
                .findFirst()
                .orElse(null);
    }

    /** The ways into an endpoint of this auth, of which one is enough. */
    List<SecurityRequirement> requirements(String auth) {
        return (auth.equals(sessionAuth) ? Stream.of(nameOf(auth), sessionName) : Stream.of(nameOf(auth)))
                .map(name -> new SecurityRequirement().addList(name))
                .toList();
    }

    private String nameOf(String auth) {
        return Objects.requireNonNull(names.get(auth));
    }

    void addTo(Components components, Environment environment) {
        auths.forEach(auth -> components.addSecuritySchemes(nameOf(auth.name()), describe(auth, environment)));
        if (sessionAuth != null) {
            components.addSecuritySchemes(
                    sessionName,
                    new SecurityScheme()
                            .type(SecurityScheme.Type.APIKEY)
                            .in(SecurityScheme.In.COOKIE)
                            .name(new Cookies(true).session())
                            .description("The cookie that signing in sets; in development it is `"
                                    + new Cookies(false).session()
                                    + "`. With it, anything but a GET or a HEAD needs a trusted `Origin`."));
        }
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
