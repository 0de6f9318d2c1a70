package carrier.check.declaration;

import carrier.check.code.Bodies;
import carrier.check.code.Globals;
import carrier.check.code.Procedure;
import carrier.check.names.Literals;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Gate;
import carrier.program.Method;
import carrier.program.PathTemplate;
import carrier.program.Protection;
import carrier.program.Route;
import carrier.syntax.Declaration;
import carrier.syntax.Declaration.RouteEntry;
import carrier.syntax.Name;
import carrier.syntax.parse.Keywords;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.Special;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Checks a route and its handler. */
public final class RouteChecker {
    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Bodies bodies;
    private final Gates gates;
    private final RouteInputs inputs;
    private final BiConsumer<Procedure, Boolean> onHandler;

    /** {@code onHandler} takes each handler, and whether anyone at all can reach it. */
    public RouteChecker(Globals globals, Bodies bodies, Gates gates, BiConsumer<Procedure, Boolean> onHandler) {
        this.gates = gates;
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.bodies = bodies;
        this.inputs = new RouteInputs(globals);
        this.onHandler = onHandler;
    }

    /** The route, unless its method or path cannot be read. */
    public @Nullable Route check(Declaration.Route route) {
        Span head = route.method().span().to(route.path().span());
        Method method = method(route.method());
        PathTemplate path = Paths.parse(route.path(), diagnostics);
        Protection protection = Protections.check(route.access(), head, globals);
        Map<String, RouteEntry> entries =
                Entries.byName("route", route.entries(), RouteEntry::name, Keywords.ROUTE_ENTRIES, diagnostics);
        boolean idempotent = route.idempotent() != null;
        if (route.idempotent() != null && method == Method.GET) {
            diagnostics.error(
                    "bad-idempotent",
                    route.idempotent(),
                    "a GET route cannot be `idempotent`",
                    "a GET changes nothing, so it is safe to repeat; remove this, or use POST");
        }
        RouteInputs.Texts texts = inputs.texts(path, entries);
        Type input = inputs.body(method, entries.get("input"));
        Integer maxBodyBytes = inputs.bodyLimit(method, entries.get("max_body_bytes"));
        Type result = globals.types().result(route.result());
        if (route.result() != null && result.equals(FileType.FILE.optional())) {
            diagnostics.error(
                    "bad-type",
                    route.result().span(),
                    "a route cannot send a file that may be null",
                    "return `File`, and write `?? fail(\"not_found\", \"No file\")`");
        }
        int status = status(entries.get("status"), result);

        Gate gate = gates.gate(route.uses(), entries.get("rate_limit"));
        List<Field> parameters = new ArrayList<>(texts.parameters());
        parameters.add(RouteInputs.parameter("input", input));
        Procedure handler = new Procedure(
                idempotent ? Procedure.Kind.ATOMIC_HANDLER : Procedure.Kind.HANDLER,
                route.method().text() + " " + route.path().value(),
                Gates.parameters(parameters, gate),
                result,
                head);
        if (entries.get("handler") instanceof RouteEntry.Handler written) {
            bodies.check(handler, written.body());
            onHandler.accept(handler, gate.admitsAnyone(protection));
        } else {
            diagnostics.error("missing-entry", head, "this route has no handler", "add `handler { … }`");
        }
        if (method == null || path == null) {
            return null;
        }
        return new Route(
                method,
                path,
                protection,
                gate,
                idempotent,
                route.intent(),
                RouteInputs.fieldsOf(texts.params()),
                RouteInputs.fieldsOf(texts.query()),
                RouteInputs.fieldsOf(texts.headers()),
                input,
                entries.get("input") instanceof RouteEntry.Form,
                maxBodyBytes,
                result,
                status,
                handler.statuses(),
                handler.routine(),
                head);
    }

    private @Nullable Method method(Name written) {
        List<String> names = Arrays.stream(Method.values()).map(Method::name).toList();
        if (names.contains(written.text())) {
            return Method.valueOf(written.text());
        }
        boolean automatic = List.of("HEAD", "OPTIONS").contains(written.text());
        diagnostics.error(
                "bad-method",
                written.span(),
                "a route cannot have the method `" + written.text() + "`",
                automatic
                        ? "it is answered for the other routes of a path"
                        : Suggestions.help(written.text(), names, "the methods are"));
        return null;
    }

    private int status(@Nullable RouteEntry entry, Type result) {
        int usual = result == Special.VOID ? 204 : 200;
        if (!(entry instanceof RouteEntry.Status written)) {
            return usual;
        }
        Long status = new Literals(diagnostics).integer(written.value(), 200, 399);
        if (status != null && List.of(204L, 205L, 304L).contains(status) && !(result instanceof Special)) {
            diagnostics.error(
                    "bad-status",
                    written.value().span(),
                    "a " + status + " response has no body, but the route returns `" + result + "`",
                    "choose another status, or return `Void`");
        }
        return status == null ? usual : status.intValue();
    }
}
