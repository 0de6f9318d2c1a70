package carrier.library;

import carrier.program.Protocol;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the checker takes from outside the language.
 *
 * @param clients the calls of the client with a given name
 * @param cronFault what is wrong with a cron expression, as a clause; {@code null} if nothing is
 */
public record Vocabulary(
        List<Library> libraries,
        ModelLibrary models,
        Function<Protocol, List<Builtin>> protocols,
        Function<String, List<Builtin>> clients,
        Function<String, @Nullable String> cronFault) {

    public Vocabulary with(Library library) {
        return new Vocabulary(
                Stream.concat(libraries.stream(), Stream.of(library)).toList(), models, protocols, clients, cronFault);
    }
}
