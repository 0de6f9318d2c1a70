package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.code.Procedure;
import carrier.check.names.Literals;
import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.eval.Routine;
import carrier.program.Gate;
import carrier.program.Middleware;
import carrier.syntax.Declaration;
import carrier.syntax.Declaration.RouteEntry;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.Statement;
import carrier.syntax.parse.Keywords;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks middleware, and the {@code use} and {@code rate_limit} of what serves requests. */
public final class Gates {
    private static final long MOST_REQUESTS = 1_000_000_000;
    private static final Map<String, Duration> PERIODS =
            Map.of("second", Duration.ofSeconds(1), "minute", Duration.ofMinutes(1), "hour", Duration.ofHours(1));
    private static final Set<String> INPUTS = Set.of("params", "query", "headers", "input", "event");

    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Map<String, Middleware> byName = new LinkedHashMap<>();
    private final List<Runnable> bodies = new ArrayList<>();

    public Gates(Globals globals) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
    }

    /** Makes a middleware known to those that use it. Its code is checked later, by {@link #checkBodies}. */
    public void declare(Declaration.Middleware written, BiConsumer<Procedure, Statement.Block> checkBody) {
        Name name = written.name();
        if (INPUTS.contains(name.text())) {
            diagnostics.error(
                    "bad-name",
                    name.span(),
                    "a middleware cannot be named `" + name.text() + "`",
                    "its result is bound under its name, and a handler has this one already");
        }
        Map<String, RouteEntry> entries = Entries.byName(
                "middleware", written.entries(), RouteEntry::name, Keywords.MIDDLEWARE_ENTRIES, diagnostics);
        Type headers = new RouteInputs(globals).texts(entries.get("headers"));
        Type result = globals.types().result(written.result());
        Procedure procedure = new Procedure(
                Procedure.Kind.MIDDLEWARE,
                name.text(),
                List.of(RouteInputs.parameter("headers", headers)),
                result,
                name.span());
        if (entries.get("handler") instanceof RouteEntry.Handler handler) {
            bodies.add(() -> checkBody.accept(procedure, handler.body()));
        } else {
            diagnostics.error("missing-entry", name.span(), "this middleware has no handler", "add `handler { … }`");
        }
        byName.putIfAbsent(
                name.text(),
                new Middleware(
                        name.text(),
                        written.intent(),
                        RouteInputs.fieldsOf(headers),
                        result,
                        procedure.routine(),
                        name.span()));
    }

    public List<Middleware> checkBodies() {
        bodies.forEach(Runnable::run);
        return List.copyOf(byName.values());
    }

    Gate gate(List<Name> uses, @Nullable RouteEntry rateLimit) {
        Map<String, Span> seen = new HashMap<>();
        List<Middleware> middleware = new ArrayList<>();
        for (Name name : uses) {
            Span first = seen.putIfAbsent(name.text(), name.span());
            if (first != null) {
                Symbols.duplicate(diagnostics, name, "given", first);
            } else {
                middleware.add(named(name));
            }
        }
        return new Gate(
                rateLimit instanceof RouteEntry.RateLimit written ? rateLimit(written) : null, List.copyOf(middleware));
    }

    /** One that is not there still binds its name, so that its uses cause no further errors. */
    private Middleware named(Name name) {
        Declaration declaration = globals.symbols().use(name, Declaration.Middleware.class);
        Middleware found = byName.get(name.text());
        if (found != null) {
            return found;
        }
        if (!(declaration instanceof Declaration.Broken)) {
            diagnostics.error(
                    "unknown-middleware",
                    name.span(),
                    "there is no middleware `" + name.text() + "`",
                    Objects.requireNonNullElse(
                            Suggestions.didYouMean(name.text(), byName.keySet()),
                            "declare it with `middleware " + name.text() + " { handler { … } }`"));
        }
        return new Middleware(
                name.text(),
                null,
                RecordType.EMPTY,
                Special.UNKNOWN,
                new Routine(name.text(), name.span()),
                name.span());
    }

    private Gate.@Nullable RateLimit rateLimit(RouteEntry.RateLimit written) {
        Literals literals = new Literals(diagnostics);
        Long requests = literals.integer(written.requests(), 1, MOST_REQUESTS);
        Name unit = written.unit();
        String word =
                literals.oneOf(new Expression.Reference(unit.text(), unit.span()), List.of("second", "minute", "hour"));
        Duration period = word == null ? null : PERIODS.get(word);
        return requests == null || period == null ? null : new Gate.RateLimit(requests, period);
    }

    /** The parameters of a handler: what the request carries, then each middleware's result. */
    static List<Field> parameters(List<Field> inputs, Gate gate) {
        Stream<Field> results = gate.middleware().stream()
                .map(used -> RouteInputs.parameter(
                        INPUTS.contains(used.name()) ? "(" + used.name() + " middleware)" : used.name(),
                        used.result() == Special.VOID ? null : used.result()));
        return Stream.concat(inputs.stream(), results).toList();
    }
}
