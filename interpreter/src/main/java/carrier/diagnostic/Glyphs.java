package carrier.diagnostic;

/** How text looks on a terminal. */
public final class Glyphs {
    private static final int CONTROL_PICTURES = 0x2400;
    private static final int REPLACEMENT = 0xFFFD;
    private static final int JOINER = 0x200D;
    private static final int EMOJI_STYLE = 0xFE0F;

    /** The first and last code points of the ranges that take two columns: East Asian scripts and emoji. */
    private static final int[][] WIDE = {
        {0x1100, 0x115F}, {0x231A, 0x231B}, {0x23E9, 0x23EC}, {0x23F0, 0x23F0}, {0x23F3, 0x23F3}, {0x2614, 0x2615},
        {0x2648, 0x2653}, {0x26A1, 0x26A1}, {0x26AA, 0x26AB}, {0x26BD, 0x26BE}, {0x26D4, 0x26D4}, {0x2705, 0x2705},
        {0x270A, 0x270B}, {0x2728, 0x2728}, {0x274C, 0x274C}, {0x2753, 0x2757}, {0x2795, 0x2797}, {0x2B50, 0x2B50},
        {0x2E80, 0xA4CF}, {0xAC00, 0xD7A3}, {0xF900, 0xFAFF}, {0xFE30, 0xFE6F}, {0xFF00, 0xFF60}, {0xFFE0, 0xFFE6},
        {0x1F300, 0x1F64F}, {0x1F680, 0x1F6FF}, {0x1F7E0, 0x1F7F0}, {0x1F900, 0x1FAFF}, {0x20000, 0x3FFFD}
    };

    private Glyphs() {}

    /** The text with tabs as spaces, and a visible stand-in for all that could move the cursor or reorder the line. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().forEach(character -> {
            if (character == '\t') {
                shown.append("    ");
            } else if (character < ' ') {
                shown.appendCodePoint(CONTROL_PICTURES + character);
            } else {
                shown.appendCodePoint(isHidden(character) ? REPLACEMENT : character);
            }
        });
        return shown.toString();
    }

    private static boolean isHidden(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL, Character.SURROGATE, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                true;
            case Character.FORMAT -> character != JOINER;
            default -> false;
        };
    }

    /** The columns that printable text takes. */
    static int width(String text) {
        int width = 0;
        int previous = ' ';
        for (int character : text.codePoints().toArray()) {
            width += width(previous, character);
            previous = character;
        }
        return width;
    }

    private static int width(int previous, int character) {
        if (character == EMOJI_STYLE) {
            return isWide(previous) ? 0 : 1;
        }
        int type = Character.getType(character);
        boolean skinTone = character >= 0x1F3FB && character <= 0x1F3FF && isWide(previous);
        boolean joinedEmoji = previous == JOINER && type == Character.OTHER_SYMBOL;
        if (type == Character.NON_SPACING_MARK
                || type == Character.ENCLOSING_MARK
                || character == JOINER
                || skinTone
                || joinedEmoji) {
            return 0;
        }
        return isWide(character) ? 2 : 1;
    }

    private static boolean isWide(int character) {
        for (int[] range : WIDE) {
            if (character <= range[1]) {
                return character >= range[0];
            }
        }
        return false;
    }
}
