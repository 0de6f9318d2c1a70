package carrier.csv;

import carrier.value.ScalarParser;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** The text of cells: its padding, its spelling as a name, and the apostrophe that keeps it text in a spreadsheet. */
final class Texts {
    private static final Pattern FORMULA = Pattern.compile("'*+[-=+@\t\r]");

    /** What a spreadsheet makes of a barcode or a phone number. */
    private static final Pattern ROUNDED = Pattern.compile("'*+\\d(?:[.,]\\d{1,14})?E\\+[1-9]\\d");

    /** How exports keep a spreadsheet from dropping the zeros of {@code 007}. */
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"[^\"]*+\"");

    private static final Pattern NO_PART_OF_A_NAME = Pattern.compile("[-_'\\s\\p{Z}\\p{Cf}]|(?<=.)[*:.]$");
    private static final int LONGEST_NAME = 200;
    private static final int FULL_WIDTH_OFFSET = '！' - '!';

    private Texts() {}

    /** Text that starts with an apostrophe before a formula gets another, so that reading can always take one off. */
    static String guarded(String text) {
        return needsGuard(text) ? "'" + text : text;
    }

    static String unguarded(String cell) {
        if (cell.startsWith("'")) {
            return needsGuard(cell) ? cell.substring(1) : cell;
        }
        if (ROUNDED.matcher(cell).matches()) {
            throw rounded();
        }
        return KEPT_AS_TEXT.matcher(cell).matches() ? cell.substring(2, cell.length() - 1) : cell;
    }

    static ScalarParser.Invalid rounded() {
        return new ScalarParser.Invalid(
                "is in scientific notation, which drops digits; format the column to show them all");
    }

    private static boolean needsGuard(String text) {
        return FORMULA.matcher(text).lookingAt() || ROUNDED.matcher(text).matches();
    }

    /** What all the spellings of a name share: {@code Due date}, {@code due-date} and {@code dueDate} have one key. */
    static String key(String name) {
        if (name.length() > LONGEST_NAME) {
            return name;
        }
        String key = NO_PART_OF_A_NAME
                .matcher(Normalizer.normalize(stripped(name), Normalizer.Form.NFKC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        return key.isEmpty() ? stripped(name) : key;
    }

    static String stripped(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** With ASCII's spaces, minus and digits. Unicode's own folding would also turn {@code 10²} into {@code 102}. */
    static String plain(String cell) {
        char[] units = stripped(cell).toCharArray();
        for (int i = 0; i < units.length; i++) {
            char unit = units[i];
            if (isPadding(unit)) {
                units[i] = ' ';
            } else if (unit == '−' || (unit >= '‐' && unit <= '–')) {
                units[i] = '-';
            } else if (unit >= '！' && unit <= '～') {
                units[i] = (char) (unit - FULL_WIDTH_OFFSET);
            }
        }
        return new String(units);
    }

    private static boolean isPadding(char unit) {
        return Character.isWhitespace(unit) || Character.isSpaceChar(unit) || unit == '\u200B' || unit == '\uFEFF';
    }
}
