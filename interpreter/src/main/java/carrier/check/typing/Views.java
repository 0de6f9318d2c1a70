package carrier.check.typing;

import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Column;
import carrier.program.Model;
import carrier.program.View;
import carrier.syntax.Declaration;
import carrier.types.ArrayType;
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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that a model's rows can be read as a type, which {@code as:} names. */
public final class Views {
    private record Key(int model, RecordType type) {}

    private final TypeResolver types;
    private final Conversions conversions;
    private final Diagnostics diagnostics;
    private final Map<String, Model> models = new LinkedHashMap<>();
    private final Links links;
    private final Map<Key, Optional<View>> checked = new HashMap<>();
    private final Set<Key> underWay = new HashSet<>();

    public Views(Symbols symbols, TypeResolver types, Conversions conversions, Diagnostics diagnostics) {
        this.types = types;
        this.conversions = conversions;
        this.diagnostics = diagnostics;
        links = new Links(symbols, types.records(), models, diagnostics);
    }

    public void declare(List<Model> all) {
        all.forEach(model -> models.putIfAbsent(model.name(), model));
    }

    /** Checks each {@code @via}, read or not. It comes last, since code declares types too. */
    public void checkAnnotations(List<Declaration.NamedType> declared) {
        links.checkAll(declared);
    }

    /** None if there is an error, which is reported at the first place that asks. */
    public @Nullable View of(String modelName, Type type, Span place) {
        Model model = models.get(modelName);
        if (model == null || type == Special.UNKNOWN) {
            return null;
        }
        if (type instanceof RecordType record) {
            return view(model, record, place);
        }
        Type row = TypeParts.innermost(type);
        wrong(
                place,
                "a row of `" + modelName + "` cannot be read as `" + type + "`",
                row instanceof RecordType
                        ? "name the type of one row, `" + row + "`"
                        : "name a `type` such as `type " + modelName + "View { ..." + modelName + " }`");
        return null;
    }

    private @Nullable View view(Model model, RecordType type, Span place) {
        Key key = new Key(model.index(), type);
        Optional<View> known = checked.get(key);
        if (known != null) {
            return known.orElse(null);
        }
        if (!underWay.add(key)) {
            wrong(
                    place,
                    "`" + type + "` is nested in itself, so reading it would take no fixed number of queries",
                    "give each level a type of its own and end with one that has no `@via`, such as `" + model.name()
                            + "`");
            return null;
        }
        List<View.Source> sources = type.fields().stream()
                .map(field -> field.via() == null ? own(model, type, field, place) : nested(model, field, field.via()))
                .filter(Objects::nonNull)
                .toList();
        underWay.remove(key);
        View view = sources.size() == type.fields().size() ? new View(model, type, sources) : null;
        checked.put(key, Optional.ofNullable(view));
        return view;
    }

    private View.@Nullable Source own(Model model, RecordType type, Field field, Span place) {
        String lead = "a row of `" + model.name() + "` cannot be read as `" + type + "`: ";
        Column column = model.column(field.name());
        if (column == null) {
            if (field.defaultValue() != null) {
                return new View.Unstored(field);
            }
            boolean reported = field.type() == Special.UNKNOWN
                    || types.records().isDamaged(model.type())
                    || hasRefusedAnnotation(field);
            return reported
                    ? null
                    : wrong(place, lead + "it has no field `" + field.name() + "`", missingHelp(model, field));
        }
        if (Conversions.unhides(column.field(), field)) {
            return wrong(place, lead + "`" + field.name() + "` is hidden", "leave it out of `" + type + "`");
        }
        Type stored = column.field().type();
        Fit fit = conversions.fit(stored, field.type());
        if (fit instanceof Fit.Yes yes) {
            return new View.Own(column, yes.conversion());
        }
        return wrong(
                place,
                lead + "its `" + field.name() + "` is `" + stored + "`, not `" + field.type() + "`",
                Objects.requireNonNullElse(
                        ((Fit.No) fit).reason(), "write `" + field.name() + ": " + stored + "` in `" + type + "`"));
    }

    /** It may have been meant as a {@code @via}. */
    private boolean hasRefusedAnnotation(Field field) {
        return diagnostics.hasErrors()
                && types.records().annotationsOf(field).size()
                        > field.constraints().size();
    }

    private String missingHelp(Model model, Field field) {
        if (TypeParts.innermost(field.type()) instanceof RecordType) {
            String via = Objects.requireNonNullElse(links.suggest(model, field.type()), "Model.foreign_key");
            return "to fill it with related rows, add `@via(" + via + ")`";
        }
        return Objects.requireNonNullElse(
                Suggestions.didYouMean(field.name(), model.type().fieldNames()), "remove it, or give it a default");
    }

    private View.@Nullable Source nested(Model model, Field field, Via via) {
        Links.Link link = links.of(via);
        if (link == null) {
            return null;
        }
        boolean many = field.type().required() instanceof ArrayType;
        boolean isChild = link.child().index() == model.index();
        boolean isParent = link.parent().index() == model.index();
        RecordType row = (RecordType) TypeParts.innermost(field.type());
        // A model that belongs to itself is both, and the field's type tells the way.
        if (isChild && !many) {
            return parent(link, field, via, row);
        }
        if (isParent) {
            return children(link, field, via, row, many);
        }
        return isChild
                ? wrong(
                        via.span(),
                        "`" + via + "` names one `" + link.parent().name() + "`, so `" + field.name()
                                + "` cannot be an array",
                        "write `" + field.name() + ": " + row + "?`")
                : wrong(
                        via.span(),
                        "`%s` joins `%s` and `%s`, but this type is read from `%s`"
                                .formatted(
                                        via, link.child().name(), link.parent().name(), model.name()),
                        "follow a `@belongs_to` of `%s` or to it; to go farther, nest a type for each step"
                                .formatted(model.name()));
    }

    private View.@Nullable Source parent(Links.Link link, Field field, Via via, RecordType row) {
        Model parent = link.parent();
        String whyNone = link.column().type().isOptional()
                ? "`" + via + "` may be `null`"
                : parent.isGuarded()
                        ? "the policy of `" + parent.name() + "` may hide the row"
                        : parent.isSoftDeleted() ? "the `" + parent.name() + "` may be soft-deleted" : null;
        if (whyNone != null && !field.type().isOptional()) {
            return mustBeOptional(field, via, whyNone);
        }
        View view = view(parent, row, via.span());
        return view == null
                ? null
                : new View.Parent(link.column(), view, field.type().isOptional());
    }

    private View.@Nullable Source children(Links.Link link, Field field, Via via, RecordType row, boolean many) {
        if (!many && !link.isUnique()) {
            return wrong(
                    via.span(),
                    "many rows of `%s` may belong to one `%s`, so `%s` must be an array"
                            .formatted(link.child().name(), link.parent().name(), field.name()),
                    "write `" + field.name() + ": " + row + "[]`, or mark `" + via + "` `@unique`");
        }
        if (!many && !field.type().isOptional()) {
            return mustBeOptional(
                    field, via, "there may be no such `" + link.child().name() + "`");
        }
        View view = view(link.child(), row, via.span());
        return view == null ? null : new View.Children(link.column(), view, many);
    }

    private View.@Nullable Source mustBeOptional(Field field, Via via, String why) {
        return wrong(
                via.span(),
                "`" + field.name() + "` must be optional, since " + why,
                "write `" + field.name() + ": " + field.type() + "?`");
    }

    private View.@Nullable Source wrong(Span place, String message, String help) {
        diagnostics.error("bad-view", place, message, help);
        return null;
    }
}
