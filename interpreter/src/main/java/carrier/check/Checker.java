package carrier.check;

import carrier.check.code.Globals;
import carrier.check.names.Lookups;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.eval.Routine;
import carrier.library.Vocabulary;
import carrier.program.Program;
import carrier.syntax.SourceFile;
import carrier.syntax.parse.Parses;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses and checks sources against a set of libraries. It keeps nothing between checks. */
public final class Checker {
    private final Vocabulary vocabulary;
    private final boolean withTests;

    /** A checker that passes over {@code test} blocks, as a program that is served does. */
    public Checker(Vocabulary vocabulary) {
        this(vocabulary, false);
    }

    private Checker(Vocabulary vocabulary, boolean withTests) {
        this.vocabulary = vocabulary;
        this.withTests = withTests;
    }

    /** A checker whose programs have their tests. */
    public Checker withTests() {
        return new Checker(vocabulary, true);
    }

    /** The program, unless the diagnostics end up with an error. */
    public @Nullable Program check(List<Source> sources, Diagnostics diagnostics) {
        return withoutLinking(checkForLinking(sources, diagnostics), diagnostics);
    }

    /** Checks files that are parsed already, for an editor, and gives what they declare, whatever errors they have. */
    public Globals inspect(List<SourceFile> files, Diagnostics diagnostics, Lookups lookups) {
        return Objects.requireNonNull(onDeepStack(() -> {
            ProgramCheck check = new ProgramCheck(files, vocabulary, diagnostics, lookups);
            withoutLinking(check.run(withTests), diagnostics);
            return check.globals();
        }));
    }

    private static @Nullable Program withoutLinking(@Nullable Program program, Diagnostics diagnostics) {
        if (program != null) {
            program.obligations().forEach(obligation -> obligation.faults().forEach(diagnostics::add));
        }
        return diagnostics.hasErrors() ? null : program;
    }

    /**
     * As {@link #check}, but a program whose only errors are the faults of its obligations is given, with those left for
     * the linker to report among its own. The work is done on a stack that fits any source.
     */
    public @Nullable Program checkForLinking(List<Source> sources, Diagnostics diagnostics) {
        return checkForLinking(sources, diagnostics, new Parses());
    }

    /** The same, parsing only the files that differ from the earlier parses. */
    public @Nullable Program checkForLinking(List<Source> sources, Diagnostics diagnostics, Parses earlier) {
        return onDeepStack(() -> {
            List<SourceFile> files = earlier.ofAll(sources, diagnostics);
            return new ProgramCheck(files, vocabulary, diagnostics, Lookups.NONE).run(withTests);
        });
    }

    private static <T> @Nullable T onDeepStack(Supplier<@Nullable T> work) {
        try {
            return CompletableFuture.<@Nullable T>supplyAsync(
                            work, task -> new Thread(null, task, "carrier-check", Routine.STACK_BYTES).start())
                    .join();
        } catch (CompletionException wrapped) {
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        }
    }
}
