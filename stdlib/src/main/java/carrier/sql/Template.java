package carrier.sql;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.sql.Rendering.Piece;
import carrier.sqlsyntax.Passage;
import carrier.sqlsyntax.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A call's statement with one form chosen for each argument. */
final class Template {
    private record Slot(int argument, ColumnCodec codec) {}

    private static final Set<String> BEFORE_ALL_COLUMNS =
            Set.of("select", "distinct", "all", "returning", ",", ".", ")");

    private final List<Slot> slots = new ArrayList<>();
    private final Rendering rendering;
    private final boolean takesAllColumns;

    Template(Passage passage, List<Argument> arguments, List<Integer> forms) {
        rendering = new Rendering(passage, token -> {
            if (token.kind() != Token.Kind.PARAMETER) {
                return token.is("?") ? new Piece("??", "?") : Piece.of(token.text());
            }
            int index = TextRules.numberOf(token) - 1;
            Argument argument = arguments.get(index);
            return placeholder(index, argument.codec(), argument.forms().get(forms.get(index)));
        });
        takesAllColumns =
                passage.indexesOf(token -> token.is("table")).findAny().isPresent()
                        || passage.indexesOf(token -> token.is("*"))
                                .anyMatch(index -> passage.at(index - 1).isAny(BEFORE_ALL_COLUMNS));
    }

    /**
     * The driver numbers its placeholders in order, so a later use of an argument names the number that the first one
     * got. PostgreSQL must see that they are the same, or {@code group by f($1)} would not match {@code select f($1)}.
     */
    private Piece placeholder(int argument, @Nullable ColumnCodec codec, String form) {
        if (codec == null) {
            return Piece.of(form);
        }
        Slot slot = new Slot(argument, codec);
        boolean isFirst = !slots.contains(slot);
        if (isFirst) {
            slots.add(slot);
        }
        String numbered = form.replace("?", "$" + (slots.indexOf(slot) + 1));
        return new Piece(isFirst ? form : numbered, numbered);
    }

    Rendering rendering() {
        return rendering;
    }

    Query query(List<@Nullable Object> values) {
        List<Bind> binds = slots.stream()
                .map(slot -> slot.codec().bind(values.get(slot.argument())))
                .toList();
        return takesAllColumns ? Query.unprepared(rendering.sql(), binds) : Query.of(rendering.sql(), binds);
    }

    /** The statement after a prefix, with the types of its arguments and no values. */
    Query blank(String prefix) {
        return Query.unprepared(
                prefix + rendering.sql(),
                slots.stream().map(slot -> slot.codec().bind(null)).toList());
    }
}
