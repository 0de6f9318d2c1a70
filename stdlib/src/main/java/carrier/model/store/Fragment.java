package carrier.model.store;

import carrier.schema.layout.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * A piece of SQL. It is made of the runtime's own words, quoted names and placeholders, and never of a caller's text.
 * jOOQ is not used for these statements, because loading it takes as long as all the rest of a start.
 *
 * @param placeholders the number that {@link Binds} gave to each {@code ?} of the text, in their order
 */
record Fragment(String text, List<Integer> placeholders) {
    /** The condition that leaves out no row. */
    static final Fragment TRUE = new Fragment("true", List.of());

    /** A pattern, with a part in place of each of <code>{0}</code> to <code>{9}</code>. */
    static Fragment of(String pattern, Fragment... parts) {
        StringBuilder text = new StringBuilder();
        List<Integer> placeholders = new ArrayList<>();
        int done = 0;
        for (int open = pattern.indexOf('{'); open >= 0; open = pattern.indexOf('{', done)) {
            Fragment part = parts[pattern.charAt(open + 1) - '0'];
            text.append(pattern, done, open).append(part.text);
            placeholders.addAll(part.placeholders);
            done = open + "{0}".length();
        }
        return new Fragment(text.append(pattern, done, pattern.length()).toString(), placeholders);
    }

    /** SQL that was written elsewhere, and has no placeholder. */
    static Fragment verbatim(String sql) {
        return new Fragment(sql, List.of());
    }

    static Fragment name(String name) {
        return verbatim(Names.quote(name));
    }

    static Fragment name(String qualifier, String name) {
        return of("{0}.{1}", name(qualifier), name(name));
    }

    /** A name as a string constant. */
    static Fragment literal(String name) {
        return verbatim('\'' + name.replace("'", "''") + '\'');
    }

    static Fragment list(List<Fragment> parts) {
        return join(", ", parts);
    }

    /** The condition that all of these hold. */
    static Fragment all(List<Fragment> conditions) {
        List<Fragment> real = new ArrayList<>(conditions.size());
        for (Fragment condition : conditions) {
            if (!condition.text.equals(TRUE.text)) {
                real.add(condition);
            }
        }
        return real.isEmpty() ? TRUE : join(" and ", real);
    }

    /** The condition that one of these holds. It is in brackets, so that every condition can stand beside an {@code and}. */
    static Fragment any(List<Fragment> conditions) {
        return conditions.isEmpty() ? verbatim("false") : of("({0})", join(" or ", conditions));
    }

    Fragment and(Fragment other) {
        return all(List.of(this, other));
    }

    Fragment or(Fragment other) {
        return any(List.of(this, other));
    }

    Fragment eq(Fragment other) {
        return of("{0} = {1}", this, other);
    }

    Fragment isNull() {
        return of("{0} is null", this);
    }

    /** This statement with more clauses, which are a pattern. */
    Fragment then(String clauses, Fragment... parts) {
        return join(" ", List.of(this, of(clauses, parts)));
    }

    /** This statement, which gives these values, if there are any, for each row that it writes. */
    Fragment returning(List<Fragment> values) {
        return values.isEmpty() ? this : then("returning {0}", list(values));
    }

    private static Fragment join(String separator, List<Fragment> parts) {
        StringJoiner text = new StringJoiner(separator);
        List<Integer> placeholders = new ArrayList<>();
        for (Fragment part : parts) {
            text.add(part.text);
            placeholders.addAll(part.placeholders);
        }
        return new Fragment(text.toString(), placeholders);
    }
}
