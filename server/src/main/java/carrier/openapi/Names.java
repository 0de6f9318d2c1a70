package carrier.openapi;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Hands out names that code generators can use, each once. Whoever asks first keeps the plain name. */
final class Names {
    private static final Pattern SEPARATOR = Pattern.compile("[^A-Za-z0-9]+");
    private static final Pattern IDENTIFIER = Pattern.compile("\\w+");

    private final Set<String> taken = new HashSet<>();

    String claim(String wanted) {
        String usable = IDENTIFIER.matcher(wanted).matches() ? wanted : capitalised(wanted, "");
        String base = usable.isEmpty() ? "Name" : usable;
        String name = base;
        for (int number = 2; !taken.add(name); number++) {
            name = base + number;
        }
        return name;
    }

    /** The words of a text, each with a capital, as {@code X-Client-Version} or {@code AuthUser}. */
    static String capitalised(String text, String joint) {
        return Arrays.stream(SEPARATOR.split(text, -1))
                .filter(word -> !word.isEmpty())
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                .collect(Collectors.joining(joint));
    }
}
