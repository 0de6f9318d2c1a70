package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.code.Procedure;
import carrier.check.names.Literals;
import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.eval.Routine;
import carrier.program.Gate;
import carrier.program.Listing;
import carrier.program.Model;
import carrier.program.PathTemplate;
import carrier.program.Protection;
import carrier.program.Protocol;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.ProtocolEntry;
import carrier.syntax.Setting;
import carrier.syntax.Statement;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.Variant;
import carrier.value.Parties;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks one protocol: first its shape, which all code may then call, and later its own code. */
public final class ProtocolChecker {
    private static final List<String> SECTIONS =
            List.of("parties", "states", "create", "init", "list_defaults", "filters", "searchable");
    private static final Set<String> LISTING = Set.of("list_defaults", "filters", "searchable");

    private final Declaration.Protocol written;
    private final Model model;
    private final Globals globals;
    private final Diagnostics diagnostics;
    private final RecordType type;
    private final ProtocolRules rules;
    private final Map<Procedure, Statement.Block> bodies = new LinkedHashMap<>();
    private final Map<Procedure, Set<Variant>> moves = new LinkedHashMap<>();
    private final Map<String, Procedure> callable = new HashMap<>();
    private final Protocol protocol;

    /** The model is that of {@link ProtocolParts}, with no error in it. */
    public ProtocolChecker(Declaration.Protocol written, Model model, Gates gates, Globals globals) {
        this.written = written;
        this.model = model;
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.type = (RecordType) globals.types().named(written.name());
        Map<String, ProtocolEntry> sections = Entries.byName(
                "protocol",
                written.entries().stream()
                        .filter(entry -> !(entry instanceof ProtocolEntry.Permission
                                || entry instanceof ProtocolEntry.Deadline
                                || entry instanceof ProtocolEntry.Broken))
                        .toList(),
                ProtocolEntry::name,
                SECTIONS,
                diagnostics);
        this.rules = new ProtocolRules(written, type, globals);
        this.protocol = new Protocol(
                model.name(),
                written.intent(),
                model,
                type,
                rules.states(),
                parties(sections.get("parties")),
                init(sections.get("init")),
                targets(Objects.requireNonNull(callable.get("create"))),
                permissions(),
                deadlines(),
                listing(sections.values()),
                service(gates, sections.get("create")),
                written.name().span());
        globals.namespaces().addProtocol(protocol);
        globals.protocols().put(protocol.name(), callable);
        callable.forEach((name, procedure) -> procedure.preludes().addAll(preludes(name.equals("create"))));
    }

    private List<Procedure> preludes(boolean ofCreation) {
        return bodies.keySet().stream()
                .filter(code -> ofCreation
                        ? code.kind() == Procedure.Kind.BINDING
                        : protocol.deadlines().stream()
                                .anyMatch(deadline -> deadline.body().equals(code.routine())))
                .toList();
    }

    public Protocol protocol() {
        return protocol;
    }

    public void checkCode(BiConsumer<Procedure, Statement.Block> checkBody) {

        bodies.forEach(checkBody);
        if (!diagnostics.hasErrors()) {
            new ProtocolFlow(protocol, written, Objects.requireNonNull(callable.get("create")), moves, diagnostics)
                    .check();
        }
    }

    private Procedure code(
            Procedure.Kind kind, String name, List<Field> parameters, Type result, Span span, Statement.Block body) {
        List<Field> all = Stream.concat(Stream.of(Field.of("self", type)), parameters.stream())
                .toList();
        Procedure procedure = new Procedure(kind, model.name() + "." + name, all, result, span);
        bodies.put(procedure, body);
        return procedure;
    }

    /** A view, which fills as the body is checked. */
    private static Set<Variant> targets(Procedure move) {
        return Collections.unmodifiableSet(move.changes().states());
    }

    private Procedure value(Procedure.Kind kind, String name, Type result, Expression value) {
        Span span = value.span();
        return code(
                kind,
                name,
                List.of(),
                result,
                span,
                new Statement.Block(List.of(new Statement.Return(value, span)), span));
    }

    private List<Protocol.Party> parties(@Nullable ProtocolEntry entry) {
        List<Setting> settings = entry instanceof ProtocolEntry.Section section ? section.settings() : List.of();
        if (settings.isEmpty() && ProtocolParts.entry(written, ProtocolEntry.Broken.class, "parties") == null) {
            diagnostics.error(
                    "missing-entry",
                    written.name().span(),
                    "`" + model.name() + "` has no party, so nobody could read it",
                    "add `parties { owner: auth.party(\"sub\") }`");
        }
        List<Protocol.Party> parties = new ArrayList<>();
        for (Setting party : settings) {
            String name = party.name().text();
            Routine binding = party instanceof Setting.Word
                    ? null
                    : value(Procedure.Kind.BINDING, "parties." + name, Parties.TYPE, rules.binding(party))
                            .routine();
            parties.add(new Protocol.Party(name, binding));
        }
        return List.copyOf(parties);
    }

    private Routine init(@Nullable ProtocolEntry entry) {
        Span span = entry == null ? written.name().span() : entry.name().span();
        Statement.Block body =
                entry instanceof ProtocolEntry.Init init ? init.body() : new Statement.Block(List.of(), span);
        Procedure procedure = code(Procedure.Kind.MOVE, "init", List.of(), Special.VOID, span, body);
        callable.put("create", procedure);
        return procedure.routine();
    }

    private List<Protocol.Permission> permissions() {
        Map<String, Protocol.Permission> permissions = new LinkedHashMap<>();
        for (ProtocolEntry entry : written.entries()) {
            if (entry instanceof ProtocolEntry.Permission one) {
                Protocol.Permission permission = permission(one);
                Protocol.Permission first = permissions.get(permission.name());
                if (first != null) {
                    Symbols.duplicate(diagnostics, one.name(), "declared", first.span());
                } else if (rules.mayName(one.name())) {
                    permissions.put(permission.name(), permission);
                }
            } else if (entry instanceof ProtocolEntry.Broken) {
                globals.namespaces().markIncomplete(model.name());
            }
        }
        return List.copyOf(permissions.values());
    }

    private Protocol.Permission permission(ProtocolEntry.Permission permission) {
        Name name = permission.name();
        RecordType parameters = rules.parameters(permission);
        Type result = globals.types().result(permission.result());
        Procedure body =
                code(Procedure.Kind.MOVE, name.text(), parameters.fields(), result, name.span(), permission.body());
        Set<Variant> states = rules.states(permission.states());
        callable.putIfAbsent(name.text(), body);
        moves.put(body, states);
        return new Protocol.Permission(
                name.text(),
                permission.intent(),
                parameters,
                result,
                rules.terms(permission.by()),
                states,
                targets(body),
                rules.isInternal(permission),
                body.routine(),
                name.span());
    }

    /** A deadline is known by the text of its time, so that its runs outlast edits of its block and of other deadlines. */
    private List<Protocol.Deadline> deadlines() {
        Map<String, Integer> seen = new HashMap<>();
        List<Protocol.Deadline> deadlines = new ArrayList<>();
        for (ProtocolEntry entry : written.entries()) {
            if (entry instanceof ProtocolEntry.Deadline deadline) {
                String text = deadline.time().span().text().replaceAll("\\s", "");
                int count = seen.merge(text, 1, Integer::sum);
                Span span = deadline.name().span();
                Procedure time = value(Procedure.Kind.DUE, "deadline", Scalar.TIME.optional(), deadline.time());
                Procedure body = code(Procedure.Kind.MOVE, "deadline", List.of(), Special.VOID, span, deadline.body());
                Set<Variant> states = rules.states(deadline.states());
                moves.put(body, states);
                deadlines.add(new Protocol.Deadline(
                        count == 1 ? text : text + "#" + count,
                        time.routine(),
                        states,
                        targets(body),
                        body.routine(),
                        span));
            }
        }
        return List.copyOf(deadlines);
    }

    private Listing listing(Collection<ProtocolEntry> entries) {
        List<Setting.Section> sections = new ArrayList<>();
        for (ProtocolEntry entry : entries) {
            if (entry instanceof ProtocolEntry.Section section
                    && LISTING.contains(entry.name().text())) {
                sections.add(new Setting.Section(section.name(), section.settings()));
            }
        }
        Listing listing = new ListingChecker(globals, model).check(sections);
        listing.filters().stream()
                .filter(filter -> filter.parameter().equals("action"))
                .forEach(filter -> diagnostics.error(
                        "bad-filter",
                        filter.column().field().span(),
                        "`action` is a parameter of a protocol's list, so a filter cannot have that name",
                        "rename the field"));
        return listing;
    }

    private Protocol.@Nullable Service service(Gates gates, @Nullable ProtocolEntry create) {
        boolean creates = !(create instanceof ProtocolEntry.Create entry
                && new Literals(diagnostics).oneOf(entry.value(), List.of("internal")) != null);
        if (written.path() == null) {
            if (written.access() != null) {
                diagnostics.error(
                        "bad-entry",
                        written.access().span(),
                        "`" + model.name() + "` has no endpoints to protect",
                        "serve it with `at \"/path\"`, or remove this");
            } else if (!written.uses().isEmpty()) {
                diagnostics.error(
                        "bad-entry",
                        written.uses().get(0).span(),
                        "`" + model.name() + "` has no endpoints for a middleware to stand before",
                        "serve it with `at \"/path\"`, or remove `use`");
            }
            return null;
        }
        PathTemplate path = Paths.parse(written.path(), diagnostics);
        if (path != null && !path.parameters().isEmpty()) {
            diagnostics.error(
                    "bad-path",
                    written.path().span(),
                    "the path of a `protocol` has no parameters",
                    "it adds the key itself");
            path = null;
        }
        Protection protection =
                Protections.check(written.access(), written.name().span(), globals);
        Gate gate = gates.gate(written.uses(), null);
        if (creates) {
            rules.requireSettable(model);
        }
        return path == null ? null : new Protocol.Service(path, protection, gate, creates);
    }
}
