package carrier.manifest;

import carrier.deployment.Scripts;
import carrier.program.Model;
import carrier.program.Program;
import carrier.program.Route;
import carrier.program.Slot;
import carrier.project.PackageInfo;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/** Describes a program. It evaluates nothing and copies no literal, so no setting or default can leak a secret. */
public final class Manifest {
    public static final String FILE_NAME = "manifest.json";
    private static final int FORMAT = 1;

    private Manifest() {}

    /** The same bytes for the same sources, on any machine. */
    public static byte[] render(Program program, Scripts scripts, PackageInfo info) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = new JsonFactory().createGenerator(bytes).setPrettyPrinter(layout())) {
            describe(program, scripts, info).write(json);
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static DefaultPrettyPrinter layout() {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        return new DefaultPrettyPrinter(separators).withObjectIndenter(indenter).withArrayIndenter(indenter);
    }

    private static Entry describe(Program program, Scripts scripts, PackageInfo info) {
        return new Entry()
                .with("format", FORMAT)
                .with("package", new Entry().with("name", info.name()).with("version", info.version()))
                .withEach("services", List.of(program.service()), s -> Entry.declared(s.name(), s.intent(), s.span()))
                .with("auths", auths(program))
                .withEach("roles", program.roles(), Manifest::role)
                .withEach("imports", program.imports(), Manifest::imported)
                .with("enums", TypeEntries.enums(program))
                .with("types", TypeEntries.types(program))
                .withEach("models", models(program), DataEntries::model)
                .with("policies", PolicyEntries.policies(program))
                .with("system_uses", PolicyEntries.systemUses(program, scripts))
                .withEach("cruds", program.cruds(), DataEntries::crud)
                .withEach("protocols", program.protocols(), ProtocolEntries::protocol)
                .withEach("functions", functions(program, true), Manifest::function)
                .withEach("actions", functions(program, false), Manifest::function)
                .withEach("middleware", program.middleware(), GateEntries::middleware)
                .withEach("assumptions", program.assumptions(), GateEntries::assumption)
                .withEach("routes", program.routes(), Manifest::route)
                .withEach("streams", program.streams(), StreamEntries::stream)
                .withEach("clients", program.clients(), BackgroundEntries::client)
                .withEach("events", program.background().events(), TypeEntries::record)
                .withEach("jobs", program.background().jobs(), BackgroundEntries::job)
                .withEach("schedules", program.background().schedules(), BackgroundEntries::schedule)
                .withEach("subscriptions", program.background().subscriptions(), BackgroundEntries::subscription)
                .withEach("variables", program.variables(), Manifest::variable)
                .withEach("slots", program.slots(), Manifest::slot);
    }

    /** An {@code auth oidc} is told from an {@code auth jwt} by its paths. */
    private static List<Entry> auths(Program program) {
        return Stream.concat(
                        program.auths().stream().map(auth -> Entry.declared(auth.name(), auth.intent(), auth.span())),
                        program.providers().stream()
                                .map(provider -> Entry.declared(provider.name(), provider.intent(), provider.span())
                                        .with("path", provider.path().toString())
                                        .with("callback", provider.callback().toString())))
                .toList();
    }

    private static List<Model> models(Program program) {
        return program.models().stream().filter(model -> !model.ofProtocol()).toList();
    }

    private static Entry role(Program.Role role) {
        return Entry.declared(role.name(), role.intent(), role.span()).with("title", role.title());
    }

    private static Entry imported(Program.Import imported) {
        return new Entry().with("name", imported.path()).at(imported.span());
    }

    private static List<Program.Function> functions(Program program, boolean pure) {
        return program.functions().stream()
                .filter(function -> function.pure() == pure)
                .toList();
    }

    private static Entry function(Program.Function function) {
        return Entry.declared(function.name(), function.intent(), function.span())
                .withEach("parameters", function.parameters(), TypeEntries::field)
                .with("result", TypeEntries.spell(function.result()));
    }

    private static Entry route(Route route) {

        return Entry.declared(route.method() + " " + route.path(), route.intent(), route.span())
                .with("method", route.method().name())
                .with("path", route.path().toString())
                .guardedBy(route.protection(), route.gate())
                .with("rate_limit", GateEntries.rateLimit(route.gate()))
                .with("idempotent", route.idempotent())
                .withParameters(route.params(), route.query(), route.headers())
                .with("input", route.input() == null ? null : TypeEntries.spell(route.input()))
                .with("form", route.form())
                .with("max_body_bytes", route.maxBodyBytes())
                .with("result", TypeEntries.spell(route.result()))
                .with("status", route.status());
    }

    private static Entry variable(Program.Variable variable) {
        return new Entry()
                .with("name", variable.name())
                .at(variable.span())
                .with("type", variable.integer() ? "Int" : "String")
                .with("required", variable.required());
    }

    private static Entry slot(Slot slot) {
        return Entry.declared(slot.routine(), slot.description(), slot.span())
                .with("type", TypeEntries.spell(slot.type()));
    }
}
