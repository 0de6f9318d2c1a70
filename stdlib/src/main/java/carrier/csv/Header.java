package carrier.csv;

import carrier.diagnostic.Suggestions;
import carrier.types.Field;
import carrier.value.Failure;
import carrier.value.FieldPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The row that names the columns, and the separator under which it does.
 *
 * @param places the place in the row of each field that it names
 */
record Header(char separator, int row, List<String> cells, Map<String, Integer> places) {
    /** How far down it may stand, not counting empty rows. */
    private static final int MOST_ROWS = 100;

    /** As in {@code Price (EUR)}. The unit may not be the program's, so the name does not count as the field's. */
    private static final Pattern UNIT = Pattern.compile("[(\\[].*");

    /** Of all rows near the top, under all of these separators, the first that names the most fields. */
    static Header find(String text, String separators, List<Field> fields, Runnable watch) {
        Map<String, String> names =
                fields.stream().collect(Collectors.toMap(field -> Texts.key(field.name()), Field::name));
        Header best = null;
        List<Failure> malformed = new ArrayList<>();
        for (int i = 0; i < separators.length(); i++) {
            Rows rows = new Rows(text, separators.charAt(i), watch);
            try {
                for (int seen = 0; seen < MOST_ROWS; seen++) {
                    List<String> cells = rows.next();
                    if (cells == null
                            || (best != null && best.places.size() == names.size() && rows.number() >= best.row)) {
                        break;
                    }
                    Header header = of(separators.charAt(i), rows.number(), cells, names);
                    best = best == null || header.beats(best) ? header : best;
                }
            } catch (Failure failure) {
                if (!failure.isCatchable()) {
                    throw failure;
                }
                malformed.add(failure);
            }
        }
        if (best == null || best.places.isEmpty()) {
            for (Failure failure : malformed) {
                if (String.valueOf(failure.getMessage()).endsWith(Rows.TOO_WIDE)) {
                    throw failure;
                }
            }
            throw malformed.size() == separators.length()
                    ? malformed.get(0)
                    : Rows.refusal((best == null ? "The file is empty" : "The file has no header in its first 100 rows")
                            + "; it needs a row that names the columns "
                            + fields.stream().map(Field::name).collect(Collectors.joining(", "))
                            + ", with commas, semicolons or tabs between them");
        }
        best.check(fields, names);
        return best.cells.size() == 1 ? new Header(Rows.NO_SEPARATOR, best.row, best.cells, best.places) : best;
    }

    private static Header of(char separator, int row, List<String> cells, Map<String, String> names) {
        Map<String, Integer> places = new HashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String name = names.get(Texts.key(cells.get(i)));
            if (name != null && !cells.get(i).isEmpty()) {
                places.putIfAbsent(name, i);
            }
        }
        return new Header(separator, row, cells, places);
    }

    private boolean beats(Header other) {
        return places.size() > other.places.size() || (places.size() == other.places.size() && row < other.row);
    }

    private void check(List<Field> fields, Map<String, String> names) {
        Faults faults = new Faults();
        Map<String, String> absent = new HashMap<>(names);
        absent.values().removeAll(places.keySet());
        Set<String> reported = new HashSet<>();
        for (int i = 0; i < cells.size(); i++) {
            String key = Texts.key(cells.get(i));
            String name = names.get(key);
            if (name != null && !Objects.equals(places.get(name), i)) {
                faults.add(row, name, "stands twice in the header");
            } else if (name == null && !key.isEmpty()) {
                // To pass over a misspelt column would lose its values without a word.
                for (Map.Entry<String, String> meant : absent.entrySet()) {
                    if (isNear(key, meant.getKey()) && reported.add(meant.getValue())) {
                        faults.add(
                                row,
                                meant.getValue(),
                                "is missing from the header, which has `" + FieldPath.ROOT.key(cells.get(i))
                                        + "`; correct that name, or add the column");
                    }
                }
            }
        }
        for (Field field : fields) {
            if (field.isRequired() && !places.containsKey(field.name()) && !reported.contains(field.name())) {
                faults.add(row, field.name(), "is missing from the header");
            }
        }
        faults.failIfAny();
    }

    private static boolean isNear(String key, String wanted) {
        return Suggestions.didYouMean(key, List.of(wanted)) != null
                || (key.startsWith(wanted)
                        && UNIT.matcher(key.substring(wanted.length())).matches());
    }

    /** What is wrong with the shape of a row. A separator too many or too few would move values to other columns. */
    @Nullable
    String misfit(List<String> given) {
        int named = cells.size();
        while (cells.get(named - 1).isEmpty()) {
            named--;
        }
        String count =
                "has " + given.size() + (given.size() == 1 ? " cell" : " cells") + " where the header has " + named;
        if (given.size() < named) {
            return count + "; keep the separators of empty cells, and remove notes below the table";
        }
        if (given.size() > cells.size()
                || !given.subList(named, given.size()).stream().allMatch(String::isEmpty)) {
            return count + "; name every column, and put quotes around a value that holds the separator";
        }
        return named > 1 && given.equals(cells) ? "repeats the header; remove it" : null;
    }
}
