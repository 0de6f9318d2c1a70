package carrier.check.typing;

import carrier.check.names.Lookups;
import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.syntax.Annotation;
import carrier.syntax.Expression;
import carrier.syntax.Member;
import carrier.syntax.Name;
import carrier.syntax.TypeSyntax;
import carrier.types.DefaultValue;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.Via;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives record types their fields. A named one gets them on demand, since a spread needs those of another first. */
public final class Records {
    private final Function<TypeSyntax, Type> resolver;
    private final Defaults defaults;
    private final Diagnostics diagnostics;
    private final Lookups lookups;
    private final FieldAnnotations annotations;
    private final Map<RecordType, Runnable> pending = new LinkedHashMap<>();
    private final Set<RecordType> underWay = new HashSet<>();
    private final Set<RecordType> damaged = new HashSet<>();
    private final Map<RecordType, RecordType> partials = new HashMap<>();
    private final Map<RecordType, RecordType> wholes = new HashMap<>();
    private final Map<Span, List<Annotation>> written = new HashMap<>();

    Records(Function<TypeSyntax, Type> resolver, Defaults defaults, Diagnostics diagnostics, Lookups lookups) {
        this.lookups = lookups;
        this.resolver = resolver;
        this.defaults = defaults;
        this.diagnostics = diagnostics;
        this.annotations = new FieldAnnotations(diagnostics);
    }

    /** Whether an error took some of the type's fields, so that nothing can be said of one that seems to be missing. */
    public boolean isDamaged(RecordType type) {
        return damaged.contains(wholes.getOrDefault(type, type));
    }

    /** The annotations on a field, wherever it was spread to. */
    public List<Annotation> annotationsOf(Field field) {
        return written.getOrDefault(field.span(), List.of());
    }

    /** The parameters of a function, which are written as fields are. */
    public List<Field> parameters(List<Member.Field> parameters) {
        Map<String, Field> fields = new LinkedHashMap<>();
        for (Member.Field parameter : parameters) {
            for (Annotation annotation : parameter.annotations()) {
                diagnostics.error(
                        "bad-annotation",
                        annotation.span(),
                        "a parameter takes no annotation",
                        "check the value with `require(condition, message)`");
            }
            add(
                    fields,
                    withDefault(plain(parameter), parameter),
                    parameter.name().span());
        }
        return List.copyOf(fields.values());
    }

    /** Every {@code @via} that was written so far, with its argument. */
    Map<Via, Expression.Access> vias() {
        return annotations.vias();
    }

    RecordType declare(Name name, @Nullable String intent, List<Member> members, boolean model) {
        RecordType type = new RecordType(name.text(), intent, name.span());
        pending.put(type, () -> define(type, List.of(), members, model));
        return type;
    }

    RecordType declareVariant(Name name, @Nullable String intent, Field tag, List<Member> members) {
        RecordType type = new RecordType(name.text(), intent, name.span());
        pending.put(type, () -> define(type, List.of(tag), members, false));
        return type;
    }

    RecordType inline(TypeSyntax.Inline syntax) {
        return define(new RecordType(null, null, syntax.span()), List.of(), syntax.members(), false);
    }

    RecordType partial(RecordType whole) {
        RecordType known = partials.get(whole);
        if (known != null || wholes.containsKey(whole)) {
            return known != null ? known : whole;
        }
        RecordType partial = new RecordType(null, null, whole.span());
        partials.put(whole, partial);
        wholes.put(partial, whole);
        if (!pending.containsKey(whole) && !underWay.contains(whole)) {
            partial.defineAsPartial(whole);
        }
        return partial;
    }

    void completeAll() {
        List.copyOf(pending.keySet()).forEach(this::complete);
    }

    /** Gives a type its fields if it has none yet; false if that is what led here. */
    private boolean complete(RecordType type) {
        RecordType whole = wholes.getOrDefault(type, type);
        Runnable definition = pending.remove(whole);
        if (definition != null) {
            underWay.add(whole);
            definition.run();
            underWay.remove(whole);
            RecordType partial = partials.get(whole);
            if (partial != null) {
                partial.defineAsPartial(whole);
            }
        }
        return !underWay.contains(whole);
    }

    private RecordType define(RecordType type, List<Field> first, List<Member> members, boolean model) {
        Map<String, Field> fields = new LinkedHashMap<>();
        first.forEach(field -> fields.put(field.name(), field));
        for (Member member : members) {
            if (member instanceof Member.Field field) {
                written.put(field.name().span(), field.annotations());
                add(
                        fields,
                        withDefault(annotations.apply(plain(field), field.annotations(), model), field),
                        field.name().span());
            } else if (member instanceof Member.Spread spread) {
                spread(type, spread).forEach(field -> add(fields, field, spread.span()));
            } else if (member instanceof Member.Broken) {
                damaged.add(type);
            } else if (!model) {
                diagnostics.error(
                        "bad-member",
                        member.span(),
                        "only a model has keys and indexes",
                        "write a field as `name: Type`");
            }
        }
        return type.define(List.copyOf(fields.values()));
    }

    private List<Field> spread(RecordType into, Member.Spread spread) {
        Type source = resolver.apply(spread.type());
        if (source instanceof RecordType record && complete(record)) {
            if (isDamaged(record)) {
                damaged.add(into);
            }
            return record.fields();
        }
        damaged.add(into);
        if (source instanceof RecordType) {
            diagnostics.error(
                    "cyclic-spread",
                    spread.span(),
                    "`" + spread.type().span().text() + "` is spread into itself",
                    "move the shared fields to a type of their own");
        } else if (source != Special.UNKNOWN) {
            diagnostics.error(
                    "bad-type",
                    spread.span(),
                    "`" + source + "` has no fields to spread",
                    "spread a `type` or a `model`");
        }
        return List.of();
    }

    private Field plain(Member.Field field) {
        return new Field(
                field.name().text(),
                resolver.apply(field.type()),
                null,
                List.of(),
                Field.Exposure.OPEN,
                false,
                field.intent(),
                null,
                field.name().span());
    }

    private Field withDefault(Field field, Member.Field syntax) {
        return syntax.defaultValue() == null ? field : field.withDefault(defaults.add(field, syntax.defaultValue()));
    }

    private void add(Map<String, Field> fields, Field field, Span place) {
        lookups.declared(field);
        Field first = fields.putIfAbsent(field.name(), field);
        if (first != null) {
            Symbols.duplicate(diagnostics, new Name(field.name(), place), "declared", first.span());
        }
    }

    /** A value of a field's type, which is checked and computed with the defaults. */
    public DefaultValue constant(Field field, Expression written) {
        return defaults.add(field, written);
    }
}
