package carrier.csv;

import carrier.types.EnumType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.Variant;
import carrier.value.ScalarParser;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads the cells of one column of one file, throwing {@link ScalarParser.Invalid}. */
@FunctionalInterface
interface Cells {
    Object read(String cell);

    /** Sees each cell of the column before any is read. */
    default void learn(String cell) {}

    static Cells of(Type type, NumberCells.Hint hint) {
        if (type instanceof EnumType enumeration) {
            return variants(enumeration);
        }
        if (type.isNumber()) {
            return new NumberCells(type, hint);
        }
        if (type == Scalar.DATE || type == Scalar.TIME) {
            return new DateCells(type);
        }
        if (type == Scalar.BOOL) {
            return Cells::bool;
        }
        if (type == Scalar.DURATION) {
            return Cells::duration;
        }
        return type == Scalar.UUID
                ? cell -> ScalarParser.parse(type, Texts.plain(cell))
                : cell -> ScalarParser.text(Texts.unguarded(cell));
    }

    private static Cells variants(EnumType type) {
        Map<String, List<Variant>> byKey =
                type.variants().stream().collect(Collectors.groupingBy(variant -> Texts.key(variant.name())));
        return cell -> {
            List<Variant> alike = byKey.getOrDefault(Texts.key(cell), List.of());
            return alike.size() == 1 ? alike.get(0) : ScalarParser.parse(type, Texts.stripped(cell));
        };
    }

    /** Spreadsheets save these two words in their user's language. */
    private static Object bool(String cell) {
        return switch (Texts.plain(cell).toLowerCase(Locale.ROOT)) {
            case "true", "t", "yes", "y", "1", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar" -> true;
            case "false", "f", "no", "n", "0", "falsch", "faux", "falso", "onwaar" -> false;
            default -> throw ScalarParser.mismatch(Scalar.BOOL);
        };
    }

    private static Object duration(String cell) {
        String text = Texts.plain(cell);
        if (text.indexOf(':') >= 0) {
            if (text.matches("-?\\d++:\\d\\d")) {
                throw new ScalarParser.Invalid("is ambiguous: it may be hours or minutes; write it as 1:30:00");
            }
            text = text.replaceFirst("^(-?)(\\d++):([0-5]\\d):([0-5]\\d(?:[.,]\\d++)?)$", "$1PT$2H$3M$4S");
        }
        return ScalarParser.parse(Scalar.DURATION, text);
    }
}
