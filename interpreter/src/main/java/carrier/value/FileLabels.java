package carrier.value;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cleans a file's name and type, so that either can stand in a header, a row or a mail. */
public final class FileLabels {
    public static final String BINARY = "application/octet-stream";

    private static final int LONGEST = 255;
    private static final int LONGEST_EXTENSION = 16;
    private static final String TOKEN = "[a-z0-9][a-z0-9!#$&^_.+-]{0,126}";
    private static final Pattern TYPE = Pattern.compile("\\s*(" + TOKEN + "/" + TOKEN + ")\\s*(?:;|\\z)");
    private static final Pattern CHARSET =
            Pattern.compile(";\\s*charset=\"?([a-z0-9][a-z0-9_.:+-]{0,39})\"?\\s*(?:;|\\z)");

    /** Controls, line breaks, halves of characters, and the marks that make `gpj.exe` read backwards. */
    private static final Pattern UNSEEN =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069\\uFEFF]");

    private FileLabels() {}

    /** The name without its folders. A long one is cut before its extension. */
    public static String name(String sent) {
        String last = sent.substring(Math.max(sent.lastIndexOf('/'), sent.lastIndexOf('\\')) + 1);
        String name = UNSEEN.matcher(last).replaceAll("").strip();
        if (name.isEmpty() || name.equals(".") || name.equals("..")) {
            return "file";
        }
        if (name.codePointCount(0, name.length()) <= LONGEST) {
            return name;
        }
        int dot = name.lastIndexOf('.');
        String extension = name.length() - dot <= LONGEST_EXTENSION ? name.substring(dot) : "";
        return name.substring(0, name.offsetByCodePoints(0, LONGEST - extension.length())) + extension;
    }

    public static boolean isContentType(String text) {
        return TYPE.matcher(text.toLowerCase(Locale.ROOT)).lookingAt();
    }

    /** The type in lower case, with no parameter but its charset; plain bytes if it is no type. */
    public static String contentType(@Nullable String sent) {
        String text = sent == null ? "" : sent.toLowerCase(Locale.ROOT);
        Matcher type = TYPE.matcher(text);
        if (!type.lookingAt()) {
            return BINARY;
        }
        String charset = charset(text);
        return charset == null ? type.group(1) : type.group(1) + "; charset=" + charset;
    }

    /** The charset that a type declares, in lower case. */
    public static @Nullable String charset(String contentType) {
        Matcher charset = CHARSET.matcher(contentType.toLowerCase(Locale.ROOT));
        return charset.find() ? charset.group(1) : null;
    }
}
