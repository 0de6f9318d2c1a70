package carrier.http;

import carrier.check.Checker;
import carrier.deployment.Standard;
import carrier.library.Library;
import java.util.List;
import java.util.stream.Stream;

/** The whole language, as a program that is served sees it. */
public final class Language {
    private Language() {}

    /** Every namespace of built-ins. */
    public static List<Library> libraries() {
        return Stream.concat(Standard.libraries().stream(), Stream.of(new ResponseLibrary()))
                .toList();
    }

    public static Checker checker() {
        return new Checker(libraries(), Standard.modelCalls());
    }
}
