package carrier.pure;

import carrier.value.Limits;
import java.util.ArrayList;
import java.util.List;

/** Finds a part in a text in linear time, where {@code String.indexOf} may take the product of their lengths. */
final class TextSearch {
    /** Up to this length, Java's own search is faster even at its worst. */
    private static final int SHORT_PART = 16;

    private final String text;
    private final String part;

    /** The Knuth-Morris-Pratt table: for each prefix of a long part, its longest proper prefix that also ends it. */
    private final int[] borders;

    TextSearch(String text, String part) {
        this.text = text;
        this.part = part;
        this.borders = new int[part.length() > SHORT_PART && part.length() < text.length() ? part.length() : 0];
        for (int i = 1; i < borders.length; i++) {
            borders[i] = advance(borders[i - 1], part.charAt(i));
        }
    }

    /** Where the part next occurs, or -1. */
    int next(int from) {
        if (borders.length == 0) {
            return text.indexOf(part, from);
        }
        int matched = 0;
        for (int i = from; i < text.length(); i++) {
            matched = advance(matched, text.charAt(i));
            if (matched == part.length()) {
                return i + 1 - matched;
            }
        }
        return -1;
    }

    List<String> split() {
        if (part.isEmpty()) {
            Limits.checkArrayLength(text.codePointCount(0, text.length()));
            return text.codePoints().mapToObj(Character::toString).toList();
        }
        int size = count() + 1;
        Limits.checkArrayLength(size);
        List<String> parts = new ArrayList<>(size);
        int start = 0;
        for (int found = next(0); found >= 0; found = next(start)) {
            parts.add(text.substring(start, found));
            start = found + part.length();
        }
        parts.add(text.substring(start));
        return parts;
    }

    String replace(String replacement) {
        if (part.isEmpty()) {
            return text;
        }
        long length = text.length() + (long) count() * (replacement.length() - part.length());
        Limits.checkStringLength(length);
        StringBuilder result = new StringBuilder((int) length);
        int start = 0;
        for (int found = next(0); found >= 0; found = next(start)) {
            result.append(text, start, found).append(replacement);
            start = found + part.length();
        }
        return result.append(text, start, text.length()).toString();
    }

    private int count() {
        int count = 0;
        for (int found = next(0); found >= 0; found = next(found + part.length())) {
            count++;
        }
        return count;
    }

    /** How much of the part is matched after one more character. */
    private int advance(int matched, char unit) {
        int border = matched;
        while (border > 0 && part.charAt(border) != unit) {
            border = borders[border - 1];
        }
        return part.charAt(border) == unit ? border + 1 : 0;
    }
}
