package carrier.check.typing;

import carrier.check.names.Habits;
import carrier.check.names.Namespaces;
import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.TypeSyntax;
import carrier.syntax.parse.Parser;
import carrier.types.DistinctType;
import carrier.types.FileType;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.Parties;
import carrier.value.Problems;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves written types. Whatever it reports becomes {@code Special.UNKNOWN}. */
public final class TypeResolver {
    private static final Map<String, Type> BUILT_IN = builtIn();

    private final Symbols symbols;
    private final Namespaces namespaces;
    private final Diagnostics diagnostics;
    private final Records records;
    private final IdentityHashMap<Declaration, Type> declared = new IdentityHashMap<>();

    public TypeResolver(Symbols symbols, Namespaces namespaces, Defaults defaults, Diagnostics diagnostics) {
        this.symbols = symbols;
        this.namespaces = namespaces;
        this.diagnostics = diagnostics;
        this.records = new Records(this::value, defaults, diagnostics, symbols.lookups());
    }

    private static Map<String, Type> builtIn() {
        Map<String, Type> types = new LinkedHashMap<>();
        for (Scalar scalar : Scalar.values()) {
            types.put(scalar.toString(), scalar);
        }
        types.put("File", FileType.FILE);
        types.put("Void", Special.VOID);
        types.put("Problem", Problems.TYPE);
        types.put("Party", Parties.TYPE);
        return types;
    }

    /** The name under which generated code finds a built-in type, whatever the program declares. */
    public static String unhidden(String builtIn) {
        return "(" + builtIn + ")";
    }

    /** The names that need no declaration and no namespace. */
    public static List<String> builtInNames() {
        return Stream.concat(BUILT_IN.keySet().stream(), Stream.of("Map", "Partial"))
                .toList();
    }

    public Records records() {
        return records;
    }

    /** Makes the type of each enum, type and model. They may name each other in any order. */
    public void declare(List<Declaration> declarations) {
        for (Declaration declaration : declarations) {
            if (declaration instanceof Declaration.Enumeration enumeration) {
                declared.put(declaration, new Enums(records, diagnostics).declare(enumeration));
            } else if (declaration instanceof Declaration.Distinct distinct) {
                declared.put(declaration, distinct(distinct));
            } else if (declaration instanceof Declaration.NamedType type) {
                declared.put(declaration, records.declare(type.name(), type.intent(), type.members(), false));
            } else if (declaration instanceof Declaration.Event event) {
                declared.put(declaration, records.declare(event.name(), event.intent(), event.members(), false));
            } else if (declaration instanceof Declaration.Model model) {
                declared.put(declaration, records.declare(model.name(), model.intent(), model.members(), true));
            }
        }
        records.completeAll();
    }

    /** The type that an enum, type or model declares. */
    public Type of(Declaration declaration) {
        return Objects.requireNonNull(declared.get(declaration));
    }

    private Type distinct(Declaration.Distinct declaration) {
        TypeSyntax written = declaration.base();
        // A type of the program is no scalar, and may not be made yet.
        Type base = written instanceof TypeSyntax.Named named
                        && named.arguments().isEmpty()
                        && symbols.find(named.name().text()) == null
                ? named(named.name())
                : null;
        if (base instanceof Scalar scalar && scalar.isPlain()) {
            return new DistinctType(
                    declaration.name().text(),
                    scalar,
                    declaration.intent(),
                    declaration.name().span());
        }
        return base == Special.UNKNOWN
                ? base
                : wrong(
                        written.span(),
                        "`" + written.span().text() + "` cannot be made `distinct`",
                        "only `String`, `Int`, `Float`, `Decimal`, `Bool`, `UUID`, `Time`, `Date` and `Duration` can");
    }

    /** The type after an arrow, which is {@code Void} where there is none. */
    public Type result(@Nullable TypeSyntax written) {
        return written == null ? Special.VOID : any(written);
    }

    /** The type that a string literal spells, as the first argument of {@code sql.list_as} does. */
    public Type spelled(Expression written) {
        if (!(written instanceof Expression.Text text)) {
            return written instanceof Expression.Broken
                    ? Special.UNKNOWN
                    : wrong(
                            written.span(),
                            "expected the name of a type, in a plain string",
                            "write it in quotes, as in `\"Int\"` or `\"Row[]\"`");
        }
        TypeSyntax syntax = Parser.parseType(text.value());
        if (syntax == null) {
            return wrong(
                    text.span(),
                    "this string does not spell a type",
                    "write a type such as `\"Int\"`, `\"Row?\"` or `\"{ total: Int }\"`");
        }
        diagnostics.embed(syntax.span().source(), inner -> text.spanOf(inner.start(), inner.end()));
        return value(syntax);
    }

    /** The type of something that holds a value. */
    public Type value(TypeSyntax written) {
        Type type = any(written);
        return type == Special.VOID
                ? wrong(written.span(), "`Void` has no values", "it can only follow `->`; for any value, use `Json`")
                : type;
    }

    private Type any(TypeSyntax written) {
        if (written instanceof TypeSyntax.ArrayOf array) {
            Type element = value(array.element());
            return element == Special.UNKNOWN ? element : element.array();
        }
        if (written instanceof TypeSyntax.OptionalOf optional) {
            return value(optional.inner()).optional();
        }
        if (written instanceof TypeSyntax.Inline inline) {
            return records.inline(inline);
        }
        TypeSyntax.Named named = (TypeSyntax.Named) written;
        String name = named.name().text();
        if (name.equals(unhidden("Map"))) {
            return new MapType(value(named.arguments().get(0)));
        }
        if (name.startsWith("(")) {
            return Objects.requireNonNull(BUILT_IN.get(name.substring(1, name.length() - 1)));
        }
        if ((name.equals("Map") || name.equals("Partial")) && symbols.find(name) == null) {
            return generic(named);
        }
        Type type = named(named.name());
        return named.arguments().isEmpty() || type == Special.UNKNOWN
                ? type
                : wrong(named.span(), "`" + name + "` takes no type in `<…>`", "only `Map<T>` and `Partial<T>` do");
    }

    private Type generic(TypeSyntax.Named written) {
        String name = written.name().text();
        if (written.arguments().size() != 1) {
            String help = name.equals("Map")
                    ? "keys are always strings, so write only the values' type, as in `Map<Int>`"
                    : "write `Partial<T>`, where `T` is a record type";
            return wrong(written.span(), "`" + name + "` takes one type in `<…>`", help);
        }
        Type argument = value(written.arguments().get(0));
        if (argument == Special.UNKNOWN) {
            return argument;
        }
        if (name.equals("Map")) {
            return new MapType(argument);
        }
        return argument instanceof RecordType whole
                ? records.partial(whole)
                : wrong(
                        written.span(),
                        "`Partial` needs a record type, but `" + argument + "` is not one",
                        "for a value that may be missing, write `T?`");
    }

    /** The type of that name: the program's own, else a built-in one. */
    public Type named(Name name) {
        symbols.lookups().type(name);
        Declaration declaration = symbols.use(name.text());
        if (declaration instanceof Declaration.Function || declaration instanceof Declaration.Client) {
            return wrong(
                    name.span(), "`" + name.text() + "` is not a type", "name a `type`, an `enum` or a `model` here");
        }
        if (declaration != null) {
            return declared.getOrDefault(declaration, Special.UNKNOWN);
        }
        Map<String, Type> known = new LinkedHashMap<>(BUILT_IN);
        namespaces.typesBeside(name.text()).forEach(type -> known.put(type.toString(), type));
        Type type = known.get(name.text());
        if (type != null) {
            return type;
        }
        if (symbols.find(name.text().split("\\.")[0]) instanceof Declaration.Broken) {
            return Special.UNKNOWN;
        }

        diagnostics.error(
                "unknown-type", name.span(), "there is no type `" + name.text() + "`", help(name.text(), known));
        return Special.UNKNOWN;
    }

    private String help(String name, Map<String, Type> builtIn) {
        List<String> candidates = new ArrayList<>(builtIn.keySet());
        candidates.addAll(symbols.names(Declaration.NamedType.class));
        candidates.addAll(symbols.names(Declaration.Distinct.class));
        candidates.addAll(symbols.names(Declaration.Model.class));
        candidates.addAll(symbols.names(Declaration.Enumeration.class));
        String habit = Habits.type(name);
        String guess = habit != null ? habit : Suggestions.didYouMean(name, candidates);
        return guess != null ? guess : "declare it, as in `type " + name + " { … }`";
    }

    private Type wrong(Span span, String message, String help) {
        diagnostics.error("bad-type", span, message, help);
        return Special.UNKNOWN;
    }
}
