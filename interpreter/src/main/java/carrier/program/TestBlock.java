package carrier.program;

import carrier.diagnostic.Span;
import carrier.eval.Routine;
import org.jspecify.annotations.Nullable;

/** A {@code test} block. Its body takes nothing. */
public record TestBlock(String name, @Nullable String intent, Routine body, Span span) {
    /** The folder whose sources are a part of the program only while it is tested. */
    public static final String FOLDER = "tests";

    public static boolean isInFolder(Span span) {
        return span.source().path().startsWith(FOLDER + "/");
    }
}
