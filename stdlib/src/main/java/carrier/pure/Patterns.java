package carrier.pure;

import carrier.eval.Host;
import carrier.value.ScalarParser.Invalid;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;

/** Compiles and runs RE2 patterns that may be a caller's, within bounds of memory and time. */
final class Patterns {
    private static final int LONGEST = 2_000;
    private static final int MOST_STEPS = 5_000;

    /** One element of a pattern: quoted text, an escape, a class, a counted repetition or a character. */
    private static final java.util.regex.Pattern ELEMENT =
            java.util.regex.Pattern.compile("""
            \\\\Q.*?(?:\\\\E|\\z) | \\\\[pPx]\\{\\^?\\w*+\\} | \\\\. | \\[\\^?\\]?(?:\\[:\\^?\\w++:\\]|\\\\.|[^\\]])*+\\] \
            | \\{(?:\\d{1,4},)?(?<times>\\d{1,4}),?\\} | .""", java.util.regex.Pattern.COMMENTS | java.util.regex.Pattern.DOTALL);

    private Patterns() {}

    static Pattern compile(String source) {
        if (source.length() > LONGEST || isTooLarge(source)) {
            throw new Invalid("is too large; shorten it, or repeat its parts fewer times");
        }
        try {
            return Pattern.compile(source);
        } catch (PatternSyntaxException malformed) {
            throw new Invalid(
                    "is not valid RE2: " + malformed.getDescription() + " in `" + malformed.getPattern() + "`");
        }
    }

    static boolean matches(Pattern pattern, String text, Host host) {
        return pattern.matcher(new Watched(text, host)).matches();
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
            } else {
                last = 1;
                steps += element.group().startsWith("\\Q") ? element.group().length() : 1;
            }
        }
        return steps > MOST_STEPS;
    }

    /** Text that looks at the deadline while it is read: matching takes the text's length times the pattern's size. */
    private record Watched(String text, Host host) implements CharSequence {
        private static final int STRIDE = 1_024;

        @Override
        public char charAt(int index) {
            if (index % STRIDE == STRIDE - 1) {
                host.checkDeadline();
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
