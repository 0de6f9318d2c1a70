package carrier.diagnostic;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words the help for a name that is not known. */
public final class Suggestions {
    private static final int MOST_LISTED = 12;

    private Suggestions() {}

    /** "did you mean" the closest candidate; else a list that starts with {@code lead}, such as "its fields are". */
    public static String help(String name, Collection<String> candidates, String lead) {
        String guess = didYouMean(name, candidates);
        if (guess != null) {
            return guess;
        }
        return candidates.isEmpty() ? "there are none to choose from" : lead + " " + list(candidates);
    }

    public static @Nullable String didYouMean(String name, Collection<String> candidates) {
        String wanted = name.toLowerCase(Locale.ROOT);
        String best = null;
        int bestDistance = Math.min(3, Math.max(1, name.length() / 3)) + 1;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - name.length()) < bestDistance && !candidate.equals(name)) {
                int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
                if (distance < bestDistance && distance < name.length()) {
                    best = candidate;
                    bestDistance = distance;
                }
            }
        }
        return best == null ? null : "did you mean `" + best + "`?";
    }

    /** The names in backticks, as "`a`, `b` and `c`". */
    public static String list(Collection<String> names) {
        List<String> quoted =
                names.stream().limit(MOST_LISTED).map(name -> "`" + name + "`").collect(Collectors.toList());
        if (names.size() > MOST_LISTED) {
            quoted.add((names.size() - MOST_LISTED) + " more");
        }
        int last = quoted.size() - 1;
        return last < 1
                ? String.join("", quoted)
                : String.join(", ", quoted.subList(0, last)) + " and " + quoted.get(last);
    }

    /** Edit distance, in which swapping two neighbours counts as one edit. */
    private static int distance(String a, String b) {
        int[] older = new int[b.length() + 1];
        int[] previous = new int[b.length() + 1];
        int[] row = new int[b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            int[] spare = older;
            older = previous;
            previous = row;
            row = spare;
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    row[j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                row[j] = Math.min(Math.min(previous[j], row[j - 1]) + 1, previous[j - 1] + change);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], older[j - 2] + 1);
                }
            }
        }
        return row[b.length()];
    }
}
