package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.code.Targets;
import carrier.check.typing.FileRule;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Protocol;
import carrier.syntax.Annotation;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Member;
import carrier.syntax.Name;
import carrier.syntax.ProtocolEntry;
import carrier.syntax.Setting;
import carrier.syntax.TypeSyntax;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Variant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Checks what one protocol says of its states and parties, and the names that it chooses. */
final class ProtocolRules {
    /** A call has the instance's {@code id} and {@code version} beside its arguments. */
    private static final Set<String> RESERVED_PARAMETERS = Set.of("id", "version", "self");

    private final Declaration.Protocol written;
    private final Globals globals;
    private final Diagnostics diagnostics;
    private final EnumType states;
    private final RecordType parties;
    private final Set<Variant> finals = new LinkedHashSet<>();

    ProtocolRules(Declaration.Protocol written, RecordType type, Globals globals) {
        this.written = written;
        this.globals = globals;
        this.diagnostics = globals.diagnostics();

        this.states =
                (EnumType) type.fields().get(Protocol.Generated.STATE.index()).type();
        this.parties = (RecordType)
                type.fields().get(Protocol.Generated.PARTIES.index()).type();
    }

    Protocol.States states() {
        ProtocolEntry.States entry = ProtocolParts.entry(written, ProtocolEntry.States.class, "states");
        List<ProtocolEntry.State> all = entry == null ? List.of() : entry.states();
        List<Name> initials = all.stream()
                .filter(ProtocolEntry.State::initial)
                .map(ProtocolEntry.State::name)
                .toList();
        if (entry != null && initials.isEmpty()) {
            diagnostics.error(
                    "missing-entry",
                    entry.name().span(),
                    "no state is the initial one",
                    "write `initial` before the state that a new instance has");
        }
        initials.stream()
                .skip(1)
                .forEach(second -> diagnostics.error(
                        "duplicate",
                        second.span(),
                        "`" + initials.get(0).text() + "` is the initial state already",
                        "to start elsewhere, write `become " + second.text() + "` in `init`"));
        all.stream()
                .filter(ProtocolEntry.State::isFinal)
                .forEach(state -> finals.add(states.variant(state.name().text())));
        Variant initial = initials.isEmpty()
                ? states.variants().get(0)
                : states.variant(initials.get(0).text());
        return new Protocol.States(states, Objects.requireNonNull(initial), Collections.unmodifiableSet(finals));
    }

    /** The states after an {@code in}; with none, all that are not final. */
    Set<Variant> states(List<Name> names) {
        Set<Variant> chosen = new LinkedHashSet<>();
        if (names.isEmpty()) {
            states.variants().stream().filter(state -> !finals.contains(state)).forEach(chosen::add);
        }
        for (Name name : names) {
            Variant state = Targets.state(name, states, globals);
            if (state != null) {
                chosen.add(state);
            }
        }
        return Collections.unmodifiableSet(chosen);
    }

    List<Protocol.Term> terms(List<List<ProtocolEntry.Mention>> by) {
        return by.stream().map(this::term).toList();
    }

    private Protocol.Term term(List<ProtocolEntry.Mention> mentions) {
        Set<String> all = new LinkedHashSet<>();
        Set<String> none = new LinkedHashSet<>();
        for (ProtocolEntry.Mention mention : mentions) {
            Name party = mention.party();
            globals.lookups().field(party, parties);
            if (parties.field(party.text()) == null
                    && !globals.types().records().isDamaged(parties)
                    && !parties.fields().isEmpty()) {
                diagnostics.error(
                        "unknown-party",
                        party.span(),
                        "`" + written.name().text() + "` has no party `" + party.text() + "`",
                        Suggestions.help(party.text(), parties.fieldNames(), "its parties are"));
            }
            (mention.negated() ? none : all).add(party.text());
        }
        Span span = mentions.get(0)
                .party()
                .span()
                .to(mentions.get(mentions.size() - 1).party().span());
        if (all.isEmpty()) {
            diagnostics.error(
                    "bad-rule",
                    span,
                    "`not` alone would let in every reader",
                    "say who may, as in `by approver and not " + none.iterator().next() + "`");
        } else if (!Collections.disjoint(all, none)) {
            diagnostics.error(
                    "bad-rule", span, "nobody both is and is not the same party", "name another party after `not`");
        }
        return new Protocol.Term(List.copyOf(all), List.copyOf(none));
    }

    /** The expression of a party. One that can be seen to be empty would make every creation fail. */
    Expression binding(Setting party) {
        Expression value = Entries.value(party, diagnostics);
        if (value instanceof Expression.RecordLiteral literal
                && (literal.entries().isEmpty()
                        || literal.entries().stream()
                                .anyMatch(claim -> claim.value() instanceof Expression.ArrayLiteral list
                                        && list.items().isEmpty()))) {
            diagnostics.error(
                    "empty-party",
                    value.span(),
                    "a party needs a claim, and a value for each of its claims",
                    "name who is meant, as in `{ roles: [\"clerk\"] }`");
        }
        return value;
    }

    boolean isInternal(ProtocolEntry.Permission permission) {
        Annotation mark = Entries.byName(
                        "permission", permission.annotations(), Annotation::name, List.of("internal"), diagnostics)
                .get("internal");
        if (mark != null && !mark.arguments().isEmpty()) {
            diagnostics.error(
                    "bad-annotation", mark.span(), "`@internal` takes no arguments", "remove them, or the annotation");
        }
        return mark != null;
    }

    /** Whether a permission may have this name. The history names the runs of {@code deadline} blocks so. */
    boolean mayName(Name permission) {
        if (permission.text().equals("deadline")) {
            diagnostics.error(
                    "reserved-name",
                    permission.span(),
                    "the history has `deadline` for the runs of deadlines",
                    "choose another name");
            return false;
        }
        return !ProtocolParts.refuseReserved(permission, diagnostics);
    }

    /** They are a request's body too, so they take the annotations of fields. */
    RecordType parameters(ProtocolEntry.Permission permission) {
        List<Member> members = new ArrayList<>();
        for (Member.Field parameter : permission.parameters()) {
            Name name = parameter.name();
            if (RESERVED_PARAMETERS.contains(name.text())) {
                diagnostics.error(
                        "reserved-name",
                        name.span(),
                        "every call has `" + name.text() + "` already",
                        "choose another name");
            }
            if (!name.text().equals("self")) {
                members.add(parameter);
            }
        }
        Span span = permission.name().span();
        RecordType type = (RecordType) globals.types().value(new TypeSyntax.Inline(members, span));
        if (permission.annotations().isEmpty() && written.path() != null) {
            new RouteInputs(globals).refuseUnsettable(type, span);
        } else {
            FileRule.refuse(type, "a protocol's history", FileRule.STORE, span, diagnostics);
        }
        return type;
    }

    /** A field that the creator cannot set needs a value until {@code init} gives it one. */
    void requireSettable(Model model) {
        for (Column column : model.columns()
                .subList(Protocol.Generated.values().length, model.columns().size())) {
            Field field = column.field();
            if (field.exposure() == Field.Exposure.OPEN) {
                new RouteInputs(globals).requireSettable(field.type(), field.span());
            } else if (field.isRequired()) {
                diagnostics.error(
                        "readonly-input",
                        field.span(),
                        "callers cannot set `" + field.name() + "`, which a new `" + model.name() + "` requires",
                        "give it a default, which `init` may replace; make it optional; or write `create: internal`");
            }
        }
    }
}
