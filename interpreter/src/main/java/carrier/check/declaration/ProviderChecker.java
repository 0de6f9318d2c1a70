package carrier.check.declaration;

import carrier.check.code.Bodies;
import carrier.check.code.Globals;
import carrier.check.code.Procedure;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Suggestions;
import carrier.program.PathTemplate;
import carrier.program.Provider;
import carrier.program.Settings;
import carrier.syntax.Declaration;
import carrier.syntax.Declaration.RouteEntry;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks an {@code auth oidc} and its handler. */
public final class ProviderChecker {
    private static final String IDENTITY = "auth.User";
    private static final RecordType SETTINGS = RecordType.inline(Stream.of("issuer", "client_id", "client_secret")
            .map(name -> Field.of(name, Scalar.STRING))
            .toList());

    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Bodies bodies;
    private final BiConsumer<Procedure, Boolean> onHandler;

    /** {@code onHandler} takes each handler, and whether anyone at all can reach it. */
    public ProviderChecker(Globals globals, Bodies bodies, BiConsumer<Procedure, Boolean> onHandler) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.bodies = bodies;
        this.onHandler = onHandler;
    }

    /** The provider, unless its path cannot be read. */
    public @Nullable Provider check(Declaration.Oidc written) {
        Name name = written.name();
        PathTemplate path = path(written.path());
        Settings settings = settings(written);
        Procedure handler = new Procedure(
                Procedure.Kind.HANDLER,
                "auth " + name.text(),
                List.of(RouteInputs.parameter("identity", identityType())),
                Special.VOID,
                name.span());
        Map<String, RouteEntry> entries =
                Entries.byName("auth oidc", written.handlers(), RouteEntry::name, List.of("handler"), diagnostics);
        if (entries.get("handler") instanceof RouteEntry.Handler code) {
            bodies.check(handler, code.body());
            onHandler.accept(handler, false);
        } else {
            diagnostics.error(
                    "missing-entry",
                    name.span(),
                    "`" + name.text() + "` has no handler",
                    "add `handler { … }`, which gets the verified `identity` and may call `auth.start_session`");
        }
        return path == null
                ? null
                : new Provider(
                        name.text(),
                        written.intent(),
                        path,
                        settings,
                        handler.routine(),
                        handler.statuses(),
                        name.span());
    }

    private @Nullable PathTemplate path(Expression.Text written) {
        PathTemplate path = Paths.parse(written, diagnostics);
        if (path == null || path.parameters().isEmpty()) {
            return path;
        }
        diagnostics.error(
                "bad-path",
                written.span(),
                "the path of an `auth oidc` cannot have a parameter",
                "the provider is told its callback beforehand; write a plain path such as `\"/login/google\"`");
        return null;
    }

    private Settings settings(Declaration.Oidc written) {
        Map<String, Settings.Setting> settings =
                new SettingsChecker(globals, bodies).compile("auth oidc", written.settings(), SETTINGS);
        List<String> missing = SETTINGS.fieldNames().stream()
                .filter(name -> !settings.containsKey(name))
                .toList();
        // An unknown entry may be a misspelling of one that is needed.
        if (!missing.isEmpty() && settings.size() == written.settings().size()) {
            diagnostics.error(
                    "missing-entry",
                    written.name().span(),
                    "`" + written.name().text() + "` needs " + Suggestions.list(missing),
                    "the provider shows them when the service is registered there; add `" + missing.get(0)
                            + ": env(\"…\")`");
        }
        return new Settings(Map.copyOf(settings));
    }

    private Type identityType() {
        return globals.namespaces().typesBeside(IDENTITY).stream()
                .filter(type -> IDENTITY.equals(type.name()))
                .map(Type.class::cast)
                .findFirst()
                .orElse(Special.UNKNOWN);
    }
}
