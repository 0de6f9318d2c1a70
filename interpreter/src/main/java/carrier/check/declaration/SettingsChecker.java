package carrier.check.declaration;

import static carrier.types.Scalar.BOOL;
import static carrier.types.Scalar.INT;
import static carrier.types.Scalar.STRING;

import carrier.check.code.Bodies;
import carrier.check.code.Globals;
import carrier.check.code.Procedure;
import carrier.check.names.Literals;
import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Client;
import carrier.program.Program;
import carrier.program.Settings;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.Setting;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the declarations that consist of settings: the service, auths, roles and clients. */
public final class SettingsChecker {
    private static final RecordType OPENAPI =
            RecordType.inline(List.of(Field.of("title", STRING), Field.of("version", STRING)));
    private static final RecordType SERVER = RecordType.inline(List.of(
            Field.of("host", STRING),
            Field.of("port", INT),
            Field.of("cors_origins", STRING.array()),
            Field.of("max_body_bytes", INT),
            Field.of("timeout_ms", INT),
            Field.of("trust_proxy", BOOL)));
    private static final RecordType AUTH = RecordType.inline(List.of(
            Field.of("issuer", STRING),
            Field.of("audience", STRING),
            Field.of("secret", STRING),
            Field.of("algorithm", STRING),
            Field.of("jwks_url", STRING),
            Field.of("roles_claim", STRING),
            Field.of("tenant_claim", STRING),
            Field.of("scheme", STRING),
            Field.of("access_ttl_seconds", INT),
            Field.of("refresh_ttl_seconds", INT)));

    private static final RecordType CLIENT = RecordType.inline(
            List.of(Field.of("base_url", STRING), Field.of("timeout_ms", INT), Field.of("retries", INT)));

    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Bodies bodies;

    public SettingsChecker(Globals globals, Bodies bodies) {
        this.diagnostics = globals.diagnostics();
        this.bodies = bodies;
        this.globals = globals;
    }

    /** The program's one service. */
    public Program.@Nullable Service service(List<Declaration> declarations, List<Source> sources) {
        Program.Service first = null;
        boolean mayBeLost = false;
        for (Declaration declaration : declarations) {
            if (declaration instanceof Declaration.Service service && first == null) {
                first = service(service);
            } else if (declaration instanceof Declaration.Service service && first != null) {
                diagnostics.error(
                        "duplicate",
                        service.name().span(),
                        "a program has one service, and this is a second",
                        "the first is at " + first.span() + "; remove one of them");
            } else if (declaration instanceof Declaration.Broken broken) {
                mayBeLost |= broken.keyword() == null || broken.keyword().text().equals("service");
            }
        }
        if (first == null && !mayBeLost) {
            Span start = sources.isEmpty() ? Span.BUILT_IN : new Span(sources.get(0), 0, 0);
            diagnostics.error(
                    "missing-service",
                    start,
                    "the program has no service",
                    "add one to any file, as in `service App {}`");
        }
        return first;
    }

    private Program.Service service(Declaration.Service service) {
        Map<String, Settings.Setting> settings = new HashMap<>();
        Map<String, Setting> entries = Entries.byName(
                "service", service.settings(), Setting::name, List.of("openapi", "server", "errors"), diagnostics);
        Setting errors = entries.remove("errors");
        entries.forEach((name, entry) -> {
            if (entry instanceof Setting.Section section) {
                compile(name, section.entries(), name.equals("server") ? SERVER : OPENAPI)
                        .forEach((key, setting) -> settings.put(name + "." + key, setting));
            } else {
                diagnostics.error(
                        "bad-entry",
                        entry.name().span(),
                        "`" + name + "` is a block",
                        "write `" + name + " { … }`, with no colon");
            }
        });
        return new Program.Service(
                service.name().text(),
                service.intent(),
                new Settings(Map.copyOf(settings)),
                errors == null ? null : ErrorFormatChecker.check(Entries.value(errors, diagnostics), globals),
                service.name().span());
    }

    public Program.Auth auth(Declaration.Auth auth) {
        Name name = auth.name();
        Map<String, Settings.Setting> settings = compile("auth jwt", auth.settings(), AUTH);
        // An unknown entry may be a misspelling of one that is needed.
        if (settings.size() == auth.settings().size()) {
            requireComplete(name, settings);
        }
        return new Program.Auth(name.text(), auth.intent(), new Settings(Map.copyOf(settings)), name.span());
    }

    private void requireComplete(Name auth, Map<String, Settings.Setting> settings) {
        List<String> missing = Stream.of("issuer", "audience")
                .filter(name -> !settings.containsKey(name))
                .toList();
        if (!missing.isEmpty()) {
            diagnostics.error(
                    "missing-entry",
                    auth.span(),
                    "`" + auth.text() + "` needs " + Suggestions.list(missing),
                    "a token must name both; add `" + missing.get(0) + ": \"…\"`");
        }
        Settings.Setting outside = settings.getOrDefault("algorithm", settings.get("jwks_url"));
        if (settings.containsKey("secret") && outside != null) {
            diagnostics.error(
                    "bad-entry",
                    outside.span(),
                    "an auth with a `secret` uses HS256, and has no `algorithm` or `jwks_url`",
                    "remove this entry; or remove `secret` to trust an outside provider");
        } else if (!settings.containsKey("secret") && !settings.containsKey("algorithm")) {
            diagnostics.error(
                    "missing-entry",
                    auth.span(),
                    "`" + auth.text() + "` needs `secret` or `algorithm`",
                    "add `secret: env(\"JWT_SECRET\")`, or `algorithm: \"RS256\"` for an outside provider");
        }
    }

    public Client client(Declaration.Client client) {
        Name name = client.name();
        List<Setting> plain = new ArrayList<>();
        Map<String, Settings.Setting> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Setting setting : client.settings()) {
            if (setting instanceof Setting.Header header) {
                Settings.Setting first = headers.put(header.key().value(), compile(header.value(), STRING));
                if (first != null) {
                    Symbols.duplicate(
                            diagnostics,
                            new Name(header.key().value(), header.key().span()),
                            "given",
                            first.span());
                }
            } else {
                plain.add(setting);
            }
        }
        Map<String, Settings.Setting> settings = compile("client", plain, CLIENT);
        if (settings.size() == plain.size() && !settings.containsKey("base_url")) {
            diagnostics.error(
                    "missing-entry",
                    name.span(),
                    "`" + name.text() + "` needs `base_url`",
                    "add `base_url: \"https://…\"`");
        }
        return new Client(
                name.text(),
                client.intent(),
                new Settings(Map.copyOf(settings)),
                new Settings(Map.copyOf(headers)),
                name.span());
    }

    public Program.Role role(Declaration.Role role) {
        Map<String, Expression> values = Entries.values("role", role.settings(), List.of("title"), diagnostics);
        return new Program.Role(
                role.name().text(),
                new Literals(diagnostics).text(values.get("title")),
                role.intent(),
                role.name().span());
    }

    Map<String, Settings.Setting> compile(String owner, List<Setting> entries, RecordType known) {
        Map<String, Settings.Setting> settings = new HashMap<>();
        Entries.values(owner, entries, known.fieldNames(), diagnostics)
                .forEach((name, value) -> settings.put(
                        name,
                        compile(value, Objects.requireNonNull(known.field(name)).type())));
        return settings;
    }

    private Settings.Setting compile(Expression value, Type type) {
        return new Settings.Setting(bodies.value(Procedure.Kind.SETTING, value, type), value.span());
    }
}
