package carrier.pure;

import java.text.Normalizer;
import java.util.Locale;

/** Makes one slug from the pieces of a text. */
final class Slug {
    private boolean started;
    private boolean betweenWords;

    /** Whether a mark that comes now is part of a letter, as in most scripts but Latin, rather than an accent. */
    private boolean keepsMarks;

    /** The next piece of the slug. */
    String append(String piece) {
        StringBuilder slug = new StringBuilder();
        Normalizer.normalize(piece, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .codePoints()
                .forEach(codePoint -> add(codePoint, slug));
        return Normalizer.normalize(slug, Normalizer.Form.NFC);
    }

    private void add(int codePoint, StringBuilder slug) {
        if (isSilent(codePoint)) {
            return;
        }
        if (Character.isLetterOrDigit(codePoint)) {
            slug.append(started && betweenWords ? "-" : "").append(plain(codePoint));
            started = true;
            betweenWords = false;
            keepsMarks = Character.isLetter(codePoint)
                    && Character.UnicodeScript.of(codePoint) != Character.UnicodeScript.LATIN;
        } else if (!isMark(codePoint)) {
            betweenWords = true;
            keepsMarks = false;
        } else if (keepsMarks) {
            slug.appendCodePoint(codePoint);
        }
    }

    /** Apostrophes, soft hyphens and joiners stand inside a word. */
    private static boolean isSilent(int codePoint) {
        return "'’ʼ".indexOf(codePoint) >= 0 || Character.getType(codePoint) == Character.FORMAT;
    }

    private static boolean isMark(int codePoint) {
        int type = Character.getType(codePoint);
        return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    }

    /** Spells the Latin letters that Unicode does not take apart into a letter and an accent. */
    private static String plain(int letter) {
        return switch (letter) {
            case 'ß' -> "ss";
            case 'æ' -> "ae";
            case 'œ' -> "oe";
            case 'þ' -> "th";
            case 'ø' -> "o";
            case 'ł' -> "l";
            case 'đ', 'ð' -> "d";
            case 'ħ' -> "h";
            case 'ı' -> "i";
            case 'ŋ' -> "n";
            case 'ŧ' -> "t";
            case 'ə' -> "e";
            default -> Character.toString(letter);
        };
    }
}
