package carrier.check.typing;

import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Column;
import carrier.program.Model;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.ArrayType;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.types.Via;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the {@code @belongs_to} that each {@code @via} names, and reports what is wrong with one whatever reads it. */
final class Links {
    /** The column is the child's. */
    record Link(Model child, Column column, Model parent) {
        boolean isUnique() {
            return column.purpose() == Column.Purpose.KEY
                    || child.uniques().stream()
                            .anyMatch(unique -> unique.columns().equals(List.of(column)));
        }
    }

    private final Symbols symbols;
    private final Records records;
    private final Diagnostics diagnostics;
    private final Map<String, Model> models;
    private final Map<Via, Optional<Link>> found = new HashMap<>();

    Links(Symbols symbols, Records records, Map<String, Model> models, Diagnostics diagnostics) {
        this.symbols = symbols;
        this.records = records;
        this.models = models;
        this.diagnostics = diagnostics;
    }

    /** None if it has an error, which is reported once. */
    @Nullable
    Link of(Via via) {
        return found.computeIfAbsent(via, key -> Optional.ofNullable(find(key))).orElse(null);
    }

    void checkAll(List<Declaration.NamedType> types) {
        for (Via via : records.vias().keySet()) {
            if (types.stream().anyMatch(type -> holds(type.span(), via.span()))) {
                of(via);
            } else {
                wrong(
                        via,
                        "`@via` is only for the fields of a `type`, and nothing would follow it here",
                        "remove it, or declare a `type` with this field and read that with `as:`");
            }
        }
        for (Model model : models.values()) {
            model.columns().stream()
                    .filter(column -> column.field().via() != null)
                    .forEach(column -> diagnostics.error(
                            "bad-via",
                            model.span(),
                            "`" + model.name() + "` cannot store `" + column.name() + "`, which has a `@via`",
                            "spread a type without that field"));
        }
    }

    /** The {@code @via} that could fill a field of this type in a view of the model, if there is just one. */
    @Nullable
    String suggest(Model model, Type type) {
        boolean many = type.required() instanceof ArrayType;
        List<Link> fitting = models.values().stream()
                .flatMap(child -> child.columns().stream().map(column -> link(child, column)))
                .filter(Objects::nonNull)
                .filter(link -> (many ? link.parent() : link.child()).index() == model.index())
                .filter(link -> TypeParts.innermost(type) instanceof RecordType record
                        && record.fields().stream()
                                .allMatch(field -> field.via() != null
                                        || (many ? link.child() : link.parent()).column(field.name()) != null))
                .toList();
        return fitting.size() == 1
                ? fitting.get(0).child().name() + "." + fitting.get(0).column().name()
                : null;
    }

    private static boolean holds(Span outer, Span inner) {
        return outer.source().equals(inner.source()) && outer.start() <= inner.start() && inner.end() <= outer.end();
    }

    private @Nullable Link link(Model child, Column column) {
        Model parent =
                column.parent() == null ? null : models.get(column.parent().model());
        return parent == null ? null : new Link(child, column, parent);
    }

    private @Nullable Link find(Via via) {
        Expression.Access written = Objects.requireNonNull(records.vias().get(via));
        Declaration declaration =
                symbols.use(new Name(via.model(), written.target().span()), Declaration.Model.class);
        Model child = models.get(via.model());
        if (child == null) {
            return declaration instanceof Declaration.Model || declaration instanceof Declaration.Broken
                    ? null
                    : wrong(
                            via,
                            "there is no model `" + via.model() + "`",
                            Suggestions.help(via.model(), symbols.names(Declaration.Model.class), "the models are"));
        }
        symbols.lookups().field(written.field(), child.type());
        Column column = child.column(via.column());
        if (column == null || column.parent() == null) {
            return noForeignKey(via, child, column);
        }
        if (column.parent().isUser()) {
            return wrong(
                    via,
                    "`" + via + "` belongs to `auth.User`, which has no policy to say who may read it",
                    "keep what others may see of a user in a model, and let `" + via.column() + "` belong to that");
        }
        Link link = link(child, column);
        if (link != null && (child.ofProtocol() || link.parent().ofProtocol())) {
            String protocol = (child.ofProtocol() ? child : link.parent()).name();
            return wrong(
                    via,
                    "`" + protocol + "` is a protocol, and `@via` joins only models",
                    "read its instances with `" + protocol + ".all`");
        }
        return link;
    }

    private @Nullable Link noForeignKey(Via via, Model child, @Nullable Column column) {
        boolean reported = column == null
                ? records.isDamaged(child.type())
                : records.annotationsOf(column.field()).stream()
                        .anyMatch(annotation -> annotation.name().text().equals("belongs_to"));
        if (reported) {
            return null;
        }
        List<String> keys = child.columns().stream()
                .filter(each -> each.parent() != null)
                .map(Column::name)
                .toList();
        return wrong(
                via,
                column == null
                        ? "`" + child.name() + "` has no field `" + via.column() + "`"
                        : "`" + via + "` has no `@belongs_to` to follow",
                keys.isEmpty()
                        ? "in either direction, name the field that has the `@belongs_to`; `" + child.name()
                                + "` has none"
                        : Suggestions.help(via.column(), keys, "its fields with a `@belongs_to` are"));
    }

    private @Nullable Link wrong(Via via, String message, String help) {
        diagnostics.error("bad-via", via.span(), message, help);
        return null;
    }
}
