package carrier.schema.layout;

import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Program;
import carrier.types.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The functions through which a model with a policy keeps its indexes. Under row security PostgreSQL gives an index only
 * the comparisons that it knows to be leakproof, which {@code ilike}, {@code @>} and those of {@code numeric} are not.
 * A finder makes one such comparison with the rights of the login, and gives the keys of the rows that the caller in the
 * settings may read; so it is not for a statement that runs as the login.
 *
 * <p>A statement keeps its own conditions and adds a single {@code key = any (array(select f(?) union select g(?)))},
 * with {@code intersect} for more. PostgreSQL would try each pair of keys from two such arrays.
 */
public final class Finders {
    /** What a finder compares its column with. */
    public enum Kind {
        /** Takes the pattern of an {@code ilike}. */
        TEXT,
        /** Takes an array of elements that the column must hold. */
        ELEMENTS,
        /** Takes the least and the greatest {@code numeric}, both included; {@code null} leaves that end open. */
        RANGE,
        /** Takes an array of {@code numeric}s, one of which the column must equal. */
        AMONG
    }

    private final List<Rule.Finder> rules = new ArrayList<>();

    private Finders() {}

    /** One for each index that the policy would put out of use. A model with no policy has none. */
    public static Finders of(Program program, Model model) {
        Finders finders = new Finders();
        Access access = Accesses.of(program, model);
        if (access != null) {
            Indexes.of(program, model).stream()
                    .filter(index -> index.only() == null)
                    .forEach(index -> finders.add(model, access, index));
        }
        return finders;
    }

    /** The function as it stands in SQL, without its arguments, if there is one. */
    public @Nullable String function(Column column, Kind kind) {
        return rules.stream()
                .filter(finder -> finder.column().equals(column.name()) && finder.kind() == kind)
                .map(finder -> Names.function(finder.name()))
                .findFirst()
                .orElse(null);
    }

    List<Rule.Finder> rules() {
        return rules.stream().distinct().toList();
    }

    private void add(Model model, Access access, Rule.Index index) {
        Column column = index.fields().stream()
                .filter(field -> index.parts().size() == 1 || !field.equals(access.tenant()))
                .map(field -> Objects.requireNonNull(model.column(field)))
                .findFirst()
                .orElseThrow();
        for (Kind kind : kinds(index, column)) {
            String name = Names.finder(model, column, kind, access.columns());
            rules.add(new Rule.Finder(name, kind, column.name(), model.key().name(), access));
        }
    }

    private static List<Kind> kinds(Rule.Index index, Column column) {
        return switch (index.method()) {
            case TRIGRAM -> List.of(Kind.TEXT);
            case ELEMENTS -> List.of(Kind.ELEMENTS);
            case BTREE, UNIQUE ->
                column.type().required() == Scalar.DECIMAL ? List.of(Kind.RANGE, Kind.AMONG) : List.of();
            case HASH, PARTIES -> List.of();
        };
    }
}
