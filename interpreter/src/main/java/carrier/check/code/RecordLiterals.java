package carrier.check.code;

import carrier.check.names.Symbols;
import carrier.check.typing.CommonType;
import carrier.check.typing.Conversions;
import carrier.check.typing.Fit;
import carrier.check.typing.TypeParts;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.eval.Computed;
import carrier.eval.Conversion;
import carrier.eval.RecordBuild;
import carrier.syntax.Expression;
import carrier.syntax.Expression.Entry;
import carrier.syntax.Expression.RecordLiteral;
import carrier.syntax.Name;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.value.RecordValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks {@code { key: value, ...other }}. It is built as the type that is expected, else as the one that it spells. */
final class RecordLiterals {
    /** An entry with its value inferred. */
    private record Checked(@Nullable Name key, Expression written, Typed value) {}

    private final Context context;
    private final Expressions expressions;
    private final MapLiterals maps;

    RecordLiterals(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
        this.maps = new MapLiterals(context, expressions);
    }

    Typed literal(RecordLiteral literal, @Nullable Type hint) {
        refuseRepeatedKeys(literal);
        Type wanted = literal.type() != null ? named(literal.type()) : hint == null ? null : hint.required();
        if (wanted == Special.UNKNOWN) {
            literal.entries().forEach(entry -> expressions.skip(entry.value()));
            return Typed.UNKNOWN;
        }
        if (wanted == Scalar.JSON || wanted instanceof MapType) {
            return maps.literal(literal, wanted);
        }
        RecordType expected = wanted instanceof RecordType record ? record : null;
        int errorsBefore = context.globals.diagnostics().errorCount();
        List<Checked> entries = entries(literal, expected);
        boolean sure = entries.stream()
                .noneMatch(entry -> entry.value.isUnknown()
                        && (entry.key == null || expected == null || expected.field(entry.key.text()) == null));
        if (!sure && (expected == null || context.globals.diagnostics().errorCount() == errorsBefore)) {
            return Typed.UNKNOWN;
        }
        return build(literal.span(), entries, expected != null ? expected : spelled(entries), sure);
    }

    private void refuseRepeatedKeys(RecordLiteral literal) {
        Map<String, Span> seen = new HashMap<>();
        for (Entry entry : literal.entries()) {
            Name key = entry.key();
            Span first = key == null ? null : seen.putIfAbsent(key.text(), key.span());
            if (key != null && first != null) {
                Symbols.duplicate(context.globals.diagnostics(), key, "given", first);
            }
        }
    }

    private Type named(Name name) {
        Type type = context.globals.types().named(name);
        return type instanceof RecordType || type == Special.UNKNOWN
                ? type
                : context.error(
                                "bad-type",
                                name.span(),
                                "`" + type + "` is not a record type",
                                "only a `type` or a `model` can stand before `{ … }`")
                        .type();
    }

    private List<Checked> entries(RecordLiteral literal, @Nullable RecordType expected) {
        List<Checked> entries = new ArrayList<>();
        Map<String, Type> spread = new HashMap<>();
        for (Entry entry : literal.entries()) {
            Checked checked = entry(entry, expected, spread);
            if (checked.key == null && checked.value.type() instanceof RecordType source) {
                source.fields().forEach(field -> spread.put(field.name(), field.type()));
            }
            entries.add(checked);
        }
        return entries;
    }

    private Checked entry(Entry entry, @Nullable RecordType expected, Map<String, Type> spread) {
        Name key = entry.key();
        Expression written = entry.value();
        if (key == null) {
            Typed source = expressions.present(written, expressions.value(written, null));
            if (!(source.type() instanceof RecordType) && !source.isUnknown()) {
                String help = source.type() instanceof MapType
                        ? "a map can be spread only where a `Map<T>` or `Json` is expected"
                        : "only a record can be spread here";
                source = context.error(
                        "type-mismatch", written.span(), "`" + source.type() + "` has no fields to spread", help);
            }
            return new Checked(null, written, source);
        }
        if (expected != null) {
            context.globals.lookups().field(key, expected);
        }
        Field field = expected == null ? null : expected.field(key.text());
        if (expected != null && field == null) {
            expressions.skip(written);
            return new Checked(key, written, expressions.parts().unknownField(expected, key));
        }
        Type hint = field != null ? field.type() : replacementHint(written, spread.get(key.text()));
        return new Checked(key, written, expressions.value(written, hint));
    }

    /** A value that replaces a spread field may have any type, so that field only explains variants and decimals. */
    private static @Nullable Type replacementHint(Expression written, @Nullable Type replaced) {
        Type core = replaced == null ? null : TypeParts.innermost(replaced);
        boolean explains = core instanceof UnionType
                ? !(written instanceof Expression.RecordLiteral)
                : core instanceof EnumType
                        ? !(written instanceof Expression.Call || written instanceof Expression.RecordLiteral)
                        : core == Scalar.DECIMAL && Alternatives.hasFraction(written);
        return explains ? replaced : null;
    }

    /** The type that the entries spell. A spread field keeps its annotations, so a hidden one stays hidden. */
    private static RecordType spelled(List<Checked> entries) {
        Map<String, Field> fields = new LinkedHashMap<>();
        for (Checked entry : entries) {
            if (entry.key != null) {
                fields.put(entry.key.text(), Field.of(entry.key.text(), entry.value.type()));
            } else {
                ((RecordType) entry.value.type())
                        .fields()
                        .forEach(field -> fields.merge(field.name(), field, RecordLiterals::overlay));
            }
        }
        return RecordType.inline(List.copyOf(fields.values()));
    }

    /** A field that may be absent lets the earlier one show through. */
    private static Field overlay(Field under, Field over) {
        Type common = CommonType.of(under.type(), over.type());
        return !over.mayBeAbsent() || common == null
                ? over
                : under.withType(common).withExposure(over.isHidden() ? over.exposure() : under.exposure());
    }

    /** Walks the entries last to first, since what a later one surely sets is not read from an earlier one. */
    private Typed build(Span span, List<Checked> entries, RecordType type, boolean reportMissing) {
        List<RecordBuild.Part> parts = new ArrayList<>();
        Set<String> set = new HashSet<>();
        for (int i = entries.size() - 1; i >= 0; i--) {
            Checked entry = entries.get(i);
            Field field = entry.key == null ? null : type.field(entry.key.text());
            if (field != null && set.add(field.name())) {
                parts.add(new RecordBuild.One(
                        type.indexOf(field.name()), expressions.coerce(entry.written, entry.value, field.type())));
            } else if (field != null) {
                context.globals
                        .diagnostics()
                        .warning(
                                "unreachable",
                                entry.written.span(),
                                "this value is replaced by a later entry",
                                "move `" + field.name() + "` after the spread");
            } else if (entry.key == null && entry.value.type() instanceof RecordType source) {
                parts.add(new RecordBuild.Spread(entry.value.node(), copies(entry.written, source, type, set)));
            }
        }
        List<Field> unset = type.fields().stream()
                .filter(field -> !set.contains(field.name()))
                .toList();
        unset.forEach(field -> parts.add(
                new RecordBuild.One(type.indexOf(field.name()), new Computed(() -> RecordValue.omitted(field)))));
        List<String> missing = unset.stream()
                .filter(field -> field.isRequired() && TypeParts.innermost(field.type()) != Special.UNKNOWN)
                .map(Field::name)
                .toList();
        if (reportMissing && !missing.isEmpty()) {
            String noun = missing.size() == 1 ? "field " : "fields ";
            context.error(
                    "missing-field",
                    span,
                    "`" + type + "` needs the " + noun + Suggestions.list(missing),
                    "add `" + missing.get(0) + ": …`, or give the field a default");
        }
        Collections.reverse(parts);
        return new Typed(new RecordBuild(type.fields().size(), parts), type);
    }

    private List<RecordBuild.Copy> copies(Expression spread, RecordType source, RecordType target, Set<String> set) {
        List<RecordBuild.Copy> copies = new ArrayList<>();
        for (Field found : source.fields()) {
            Field wanted = target.field(found.name());
            if (wanted == null || set.contains(found.name())) {
                continue;
            }
            Fit fit = context.globals.conversions().fit(found.type(), wanted.type());
            if (Conversions.unhides(found, wanted)) {
                context.error(
                        "hidden-field",
                        spread.span(),
                        "this spread would show `" + found.name() + "`",
                        Conversions.unhidingHelp(found));
            } else if (fit instanceof Fit.No) {
                String message = "the field `" + found.name() + "` is `" + found.type() + "` here, but must be `"
                        + wanted.type() + "`";
                context.error(
                        "type-mismatch",
                        spread.span(),
                        message,
                        "give `" + found.name() + "` a value of its own after the spread");
            }
            Conversion conversion = fit instanceof Fit.Yes yes ? yes.conversion() : value -> null;
            copies.add(new RecordBuild.Copy(source.indexOf(found.name()), target.indexOf(found.name()), conversion));
            if (!found.mayBeAbsent()) {
                set.add(found.name());
            }
        }
        if (context.globals.types().records().isDamaged(source)) {
            set.addAll(target.fieldNames());
        }
        return copies;
    }
}
