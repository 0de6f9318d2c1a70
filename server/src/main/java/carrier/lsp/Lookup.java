package carrier.lsp;

import carrier.check.code.Globals;
import carrier.diagnostic.Span;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A place where the checker looked for a name.
 *
 * @param candidates what could stand there; of two with one name, the first hides the other
 * @param onlyOffered whether the candidates might be written there, but are not what the name means as it stands
 */
record Lookup(Span place, String name, Function<Meanings, Stream<Meaning>> candidates, boolean onlyOffered) {
    Optional<Meaning> meaning(Globals globals) {
        return onlyOffered || !spells(place, name)
                ? Optional.empty()
                : candidates
                        .apply(new Meanings(globals, name::equals))
                        .filter(each -> each.name().equals(name))
                        .findFirst();
    }

    /** Whether a name is written at a place, bare or in quotes. One that the checker made up has the place of its cause. */
    static boolean spells(Span place, String name) {
        int length = place.end() - place.start();
        String text = place.source().text();
        return length == name.length()
                ? text.startsWith(name, place.start())
                : length == name.length() + 2
                        && text.charAt(place.start()) == '"'
                        && text.startsWith(name, place.start() + 1);
    }
}
