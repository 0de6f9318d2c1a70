package carrier.lsp;

import carrier.check.code.Globals;
import carrier.check.names.Lookups;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.library.Builtin;
import carrier.library.Parameter;
import carrier.syntax.Argument;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps those lookups of one check that a question is about. */
final class Recorder implements Lookups {
    private static final List<String> VALUE_WORDS = List.of("true", "false", "null", "if", "match");
    private static final List<String> STATEMENT_WORDS = List.of(
            "let",
            "var",
            "return",
            "for",
            "else",
            "guard",
            "break",
            "continue",
            "transaction",
            "system",
            "try",
            "emit",
            "assert",
            "become",
            "as");

    private final Predicate<Span> bodies;
    private final Predicate<Span> places;
    private final Diagnostics diagnostics = new Diagnostics();
    private final List<Lookup> lookups = new ArrayList<>();

    private Recorder(Predicate<Span> bodies, Predicate<Span> places) {
        this.bodies = bodies;
        this.places = places;
    }

    /** For the names that touch an offset. No other body is checked. */
    static Recorder at(Source source, int offset) {
        Predicate<Span> touches =
                span -> span.source().equals(source) && span.start() <= offset && offset <= span.end();
        return new Recorder(touches, touches);
    }

    /** For each place where a name is written. A body that does not hold it is not checked. */
    static Recorder of(String name) {
        return new Recorder(body -> body.text().contains(name), place -> Lookup.spells(place, name));
    }

    Diagnostics diagnostics() {
        return diagnostics;
    }

    List<Lookup> lookups() {
        return lookups;
    }

    /** What the name at each place means. */
    Map<Span, Meaning> meanings(Globals globals) {
        Map<Span, Meaning> meanings = new LinkedHashMap<>();
        lookups.forEach(lookup -> lookup.meaning(globals).ifPresent(meaning -> meanings.put(lookup.place(), meaning)));
        return meanings;
    }

    /** Adds the names of declarations, variants and permissions, which the checker has no need to look up. */
    void addDeclarations(Globals globals) {
        globals.symbols().entries().forEach(entry -> {
            note(entry.name(), meanings -> Stream.of(Meanings.of(entry)));
            if (entry.declaration() instanceof Declaration.Enumeration enumeration) {
                enumeration
                        .variants()
                        .forEach(variant ->
                                note(variant, meanings -> Stream.of(Meanings.variant(enumeration, variant))));
            }
        });
        globals.protocols()
                .forEach((protocol, permissions) -> permissions.forEach((name, code) -> note(
                        new Name(name, code.span()),
                        meanings -> meanings.calls(protocol)
                                .filter(call -> call.name().equals(name)))));
    }

    @Override
    public boolean skips(Span body) {
        return !bodies.test(body);
    }

    @Override
    public boolean wants(Span place) {
        return places.test(diagnostics.inFile(place));
    }

    @Override
    public void declaration(Name name, Class<? extends Declaration> kind) {
        note(name, meanings -> meanings.declarations(kind::isInstance));
    }

    @Override
    public void type(Name name) {
        note(name, Meanings::types);
    }

    @Override
    public void value(Expression.Reference reference, Map<Name, Type> locals) {
        note(
                nameOf(reference),
                meanings -> Stream.concat(
                        locals.entrySet().stream().map(local -> Meaning.local(local.getKey(), local.getValue())),
                        meanings.globals()));
        offer(reference, meanings -> VALUE_WORDS.stream().map(Meaning::keyword));
    }

    @Override
    public void statement(Expression.Reference reference) {
        offer(reference, meanings -> STATEMENT_WORDS.stream().map(Meaning::keyword));
    }

    @Override
    public void local(Span place, Name declared, Type type) {
        note(new Name(declared.text(), place), meanings -> Stream.of(Meaning.local(declared, type)));
    }

    @Override
    public void declared(Field field) {
        note(new Name(field.name(), field.span()), meanings -> Stream.of(Meaning.of(field)));
    }

    @Override
    public void field(Name name, RecordType owner) {
        note(name, meanings -> owner.fields().stream().map(Meaning::of));
    }

    @Override
    public void variant(String name, Span place, EnumType owner) {
        note(new Name(name, place), meanings -> meanings.variants(owner));
    }

    @Override
    public void member(Name name, String owner, Collection<Builtin> functions, Collection<Builtin> values) {
        note(name, meanings -> Stream.concat(meanings.functions(owner, functions), Meanings.values(owner, values)));
    }

    @Override
    public void arguments(
            Expression.Call call, String callee, List<Parameter> parameters, Map<Integer, Expression> given) {
        for (Argument argument : call.arguments()) {
            if (argument.label() != null) {
                note(argument.label(), meanings -> meanings.labels(callee, parameters));
            } else if (argument.value() instanceof Expression.Reference word && wants(word.span())) {
                List<Parameter> free = IntStream.range(0, parameters.size())
                        .filter(index -> given.getOrDefault(index, word).equals(word))
                        .mapToObj(parameters::get)
                        .toList();
                offer(
                        word,
                        meanings -> meanings.labels(callee, free)
                                .map(label -> new Meaning(
                                        label.name() + ":",
                                        label.kind(),
                                        label.signature(),
                                        label.doc(),
                                        label.declared())));
            }
        }
        given.forEach((index, value) -> {
            if (index < parameters.size()
                    && parameters.get(index).shape() != null
                    && value instanceof Expression.RecordLiteral written) {
                written.entries().stream()
                        .map(Expression.Entry::key)
                        .filter(Objects::nonNull)
                        .forEach(key -> note(key, meanings -> meanings.columns(callee)));
            }
        });
    }

    private void note(Name name, Function<Meanings, Stream<Meaning>> candidates) {
        if (wants(name.span())) {
            lookups.add(new Lookup(diagnostics.inFile(name.span()), name.text(), candidates, false));
        }
    }

    private void offer(Expression.Reference word, Function<Meanings, Stream<Meaning>> candidates) {
        if (wants(word.span())) {
            lookups.add(new Lookup(word.span(), word.name(), candidates, true));
        }
    }

    private static Name nameOf(Expression.Reference reference) {
        return new Name(reference.name(), reference.span());
    }
}
