package carrier.lsp;

import carrier.check.code.Globals;
import carrier.check.code.Procedure;
import carrier.check.names.Symbols;
import carrier.check.typing.TypeResolver;
import carrier.diagnostic.Span;
import carrier.generate.Signatures;
import carrier.library.Builtin;
import carrier.library.CoreFunctions;
import carrier.library.Parameter;
import carrier.syntax.Declaration;
import carrier.syntax.Name;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItemKind;
import org.jspecify.annotations.Nullable;

/** Describes what the checker's tables hold, as far as its name is wanted. */
final class Meanings {
    private static final int MOST_LINES = 24;
    private static final Meaning REQUIRE = new Meaning(
            "require",
            CompletionItemKind.Function,
            "require(condition: Bool, message: String)",
            "Ends the request with a problem unless the condition holds.",
            Span.BUILT_IN);
    private static final List<Builtin> CORE = List.of(CoreFunctions.FAIL, CoreFunctions.ENV, CoreFunctions.ENV_INT);
    private static final List<Class<? extends Declaration>> TYPES = List.of(
            Declaration.NamedType.class,
            Declaration.Model.class,
            Declaration.Enumeration.class,
            Declaration.Distinct.class,
            Declaration.Event.class);

    private final Globals globals;
    private final Predicate<String> wanted;

    Meanings(Globals globals, Predicate<String> wanted) {
        this.globals = globals;
        this.wanted = wanted;
    }

    static @Nullable String intentOf(Type type) {
        return type.required() instanceof RecordType record ? record.intent() : null;
    }

    Stream<Meaning> declarations(Predicate<Declaration> kind) {
        return globals.symbols()
                .entries()
                .filter(entry -> wanted.test(entry.name().text()) && kind.test(entry.declaration()))
                .map(Meanings::of);
    }

    static Meaning of(Symbols.Entry entry) {
        Heading heading = Heading.of(entry.declaration());
        Span shown = entry.declaration().span();
        if (entry.declaration() instanceof Declaration.Function function) {
            shown = new Span(
                    shown.source(), shown.start(), function.body().span().start());
        } else if (entry.declaration() instanceof Declaration.Job job) {
            shown = new Span(shown.source(), shown.start(), job.body().span().start());
        }
        List<String> lines = shown.text().strip().lines().limit(MOST_LINES + 1).toList();
        String signature = lines.size() > MOST_LINES
                ? String.join("\n", lines.subList(0, MOST_LINES)) + "\n  …"
                : String.join("\n", lines);
        CompletionItemKind kind = switch (heading.kind()) {
            case Function -> CompletionItemKind.Function;
            case Enum -> CompletionItemKind.Enum;
            case Struct -> CompletionItemKind.Struct;
            case Class -> CompletionItemKind.Class;
            case Event -> CompletionItemKind.Event;
            default -> CompletionItemKind.Module;
        };
        return new Meaning(
                entry.name().text(),
                kind,
                signature,
                heading.intent(),
                entry.name().span());
    }

    Stream<Meaning> types() {
        Stream<Meaning> plain = TypeResolver.builtInNames().stream().map(name -> builtInType(name, name, null));
        Stream<Meaning> ofLibraries = globals.namespaces().libraries().stream()
                .flatMap(library -> library.types().stream())
                .map(type ->
                        builtInType(type.toString(), type + " " + RecordType.inline(type.fields()), type.intent()));
        return Stream.concat(
                declarations(declaration ->
                        declaration instanceof Declaration.Broken || TYPES.contains(declaration.getClass())),
                Stream.concat(plain, ofLibraries));
    }

    private static Meaning builtInType(String name, String signature, @Nullable String doc) {
        return new Meaning(name, CompletionItemKind.Struct, signature, doc, Span.BUILT_IN);
    }

    /** What code can name with no dot, apart from its locals. */
    Stream<Meaning> globals() {
        Stream<Meaning> namespaces = globals.namespaces().libraries().stream()
                .map(library -> new Meaning(
                        library.namespace(),
                        CompletionItemKind.Module,
                        library.namespace(),
                        library.doc(),
                        Span.BUILT_IN));
        return Stream.of(
                        declarations(declaration -> !(declaration instanceof Declaration.Job
                                || declaration instanceof Declaration.Role
                                || declaration instanceof Declaration.Auth
                                || declaration instanceof Declaration.Oidc)),
                        functions("", CORE),
                        Stream.of(REQUIRE),
                        namespaces)
                .flatMap(Function.identity());
    }

    Stream<Meaning> variants(EnumType type) {
        Declaration declaration = globals.symbols().find(type.name());
        if (!(declaration instanceof Declaration.Enumeration written)
                || !written.name().span().equals(type.span())) {
            return type.variantNames().stream()
                    .map(name ->
                            new Meaning(name, CompletionItemKind.EnumMember, type + "." + name, null, Span.BUILT_IN));
        }
        return written.variants().stream().map(variant -> variant(written, variant));
    }

    static Meaning variant(Declaration.Enumeration owner, Name variant) {
        Optional<Declaration.VariantFields> carried = owner.fields().stream()
                .filter(fields -> fields.variant().equals(variant))
                .findFirst();
        String fields = carried.map(written -> written.members().stream()
                        .map(member -> member.span().text())
                        .collect(Collectors.joining(", ", "(", ")")))
                .orElse("");
        return new Meaning(
                variant.text(),
                CompletionItemKind.EnumMember,
                owner.name().text() + "." + variant.text() + fields,
                carried.map(Declaration.VariantFields::intent).orElse(owner.intent()),
                variant.span());
    }

    Stream<Meaning> functions(String owner, Collection<Builtin> builtins) {
        Map<String, Procedure> permissions = globals.protocols().getOrDefault(owner, Map.of());
        return builtins.stream().filter(builtin -> wanted.test(builtin.name())).map(builtin -> {
            Procedure permission = permissions.get(builtin.name());

            return new Meaning(
                    builtin.name(),
                    CompletionItemKind.Function,
                    (owner.isEmpty() ? "" : owner + ".") + signature(builtin),
                    Signatures.meaning(builtin),
                    permission == null ? Span.BUILT_IN : permission.span());
        });
    }

    /** The calls of a model or a protocol. */
    Stream<Meaning> calls(String model) {
        Map<String, Builtin> calls = globals.namespaces().ofModel(model);
        return calls == null ? Stream.empty() : functions(model, calls.values());
    }

    static Stream<Meaning> values(String owner, Collection<Builtin> values) {
        return values.stream()
                .map(value -> new Meaning(
                        value.name(),
                        CompletionItemKind.Value,
                        owner + "." + value.name() + ": " + value.result(),
                        value.doc(),
                        Span.BUILT_IN));
    }

    Stream<Meaning> labels(String callee, List<Parameter> parameters) {
        Procedure own = globals.functions().get(callee);
        List<Field> declared = own == null ? List.of() : own.parameters();
        return parameters.stream()
                .filter(parameter -> parameter.kind() != Parameter.Kind.REST)
                .map(parameter -> {
                    Optional<Field> field = declared.stream()
                            .filter(each -> each.name().equals(parameter.name()))
                            .findFirst();
                    return new Meaning(
                            parameter.name(),
                            CompletionItemKind.Property,
                            spell(parameter),
                            field.map(Field::intent).orElse(null),
                            field.map(Field::span).orElse(Span.BUILT_IN));
                });
    }

    /** The fields of the model whose call this is, if it is one. */
    Stream<Meaning> columns(String callee) {
        return globals.symbols().find(callee.replaceFirst("\\..*", "")) instanceof Declaration.Model model
                        && globals.types().of(model) instanceof RecordType row
                ? row.fields().stream().map(Meaning::of)
                : Stream.empty();
    }

    /** A default is not spelled out, since that of a permission may never have been computed. */
    private static String signature(Builtin builtin) {
        return builtin.parameters().stream()
                .map(Meanings::spell)
                .collect(Collectors.joining(", ", builtin.name() + "(", ") -> " + builtin.result()));
    }

    private static String spell(Parameter parameter) {
        String type = switch (parameter.kind()) {
            case VALUE -> parameter.shape() == null ? parameter.type().toString() : "{ … }";
            case REST -> "…";
            default -> "String";
        };
        return parameter.name() + ": " + type + (parameter.defaultValue() == null ? "" : " = …");
    }
}
