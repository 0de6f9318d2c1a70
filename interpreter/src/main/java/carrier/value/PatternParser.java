package carrier.value;

import carrier.value.ScalarParser.Invalid;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compiles RE2 patterns, throwing {@link Invalid} also for those that RE2/J would never finish compiling. */
public final class PatternParser {
    private static final int LONGEST = 2_000;
    private static final int MOST_STEPS = 5_000;

    private static final String NOTHING = "(?<nothing>\\\\Q\\\\E|\\(\\?[-a-zA-Z]*+\\))";
    private static final String QUOTED = "\\\\Q.*?(?:\\\\E|\\z)";
    private static final String ESCAPE = "\\\\[pPx]\\{\\^?\\w*+\\}|\\\\.";
    private static final String CLASS = "\\[\\^?\\]?(?:\\[:\\^?\\w++:\\]|\\\\.|[^\\]])*+\\]";
    private static final String REPETITION = "\\{(?:\\d{1,4},)?(?<times>\\d{1,4}),?\\}";
    private static final Pattern ELEMENT =
            Pattern.compile(String.join("|", NOTHING, QUOTED, ESCAPE, CLASS, REPETITION, "."), Pattern.DOTALL);

    private static final Pattern IGNORES_CASE = Pattern.compile("\\(\\?[a-zA-Z]*i");
    private static final Pattern WIDE_ESCAPE = Pattern.compile("\\\\x\\{0*+((?:10|\\p{XDigit})?\\p{XDigit}{4})\\}");

    /** RE2/J loops for ever in search of the other cases of these old Cyrillic letters, alone or inside a range. */
    private static final Pattern UNFOLDABLE =
            Pattern.compile("[\\x{1C80}-\\x{1C88}]|[\\x00-\\x{1C7F}]-\\\\?[^\\x00-\\x{1C88}]");

    private PatternParser() {}

    public static com.google.re2j.Pattern parse(String source) {
        if (source.length() > LONGEST || isTooLarge(source)) {
            throw new Invalid("is too large; shorten it, or repeat its parts fewer times");
        }
        if (IGNORES_CASE.matcher(source).find() && hasUnfoldable(source)) {
            throw new Invalid("cannot ignore case in a range that covers U+1C80 to U+1C88; use `\\pL` for any letter");
        }
        try {
            return com.google.re2j.Pattern.compile(source);
        } catch (PatternSyntaxException malformed) {
            throw new Invalid(
                    "is not valid RE2: " + malformed.getDescription() + " in `" + malformed.getPattern() + "`");
        }
    }

    /** RE2/J writes repetitions out with no limit of its own, so a few nested ones would fill the heap. */
    private static boolean isTooLarge(String source) {
        Deque<Integer> groupStarts = new ArrayDeque<>();
        int steps = 0;
        int last = 0;
        Matcher element = ELEMENT.matcher(source);
        while (steps <= MOST_STEPS && element.find()) {
            String times = element.group("times");
            if (times != null) {
                int added = last * Math.max(Integer.parseInt(times) - 1, 0);
                steps += added;
                last += added;
            } else if (element.group().equals("(")) {
                groupStarts.push(steps);
            } else if (element.group().equals(")") && !groupStarts.isEmpty()) {
                last = ++steps - groupStarts.pop();
            } else if (element.group("nothing") == null) {
                last = "*+?".contains(element.group()) ? last + 1 : 1;
                steps += element.group().startsWith("\\Q") ? element.group().length() : 1;
            }
        }
        return steps > MOST_STEPS;
    }

    private static boolean hasUnfoldable(String source) {
        String spelled = WIDE_ESCAPE
                .matcher(source)
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
        Matcher element = ELEMENT.matcher(spelled);
        while (element.find()) {
            if (UNFOLDABLE.matcher(element.group()).find()) {
                return true;
            }
        }
        return false;
    }
}
