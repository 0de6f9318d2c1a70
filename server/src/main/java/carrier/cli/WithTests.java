package carrier.cli;

import carrier.check.Checker;
import carrier.http.Language;
import carrier.program.Program;
import carrier.project.Project;
import carrier.project.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * A project that was checked with its tests.
 *
 * @param served the program without them; none if there are errors
 */
record WithTests(
        Snapshot snapshot,
        Snapshot.Checked checked,
        @Nullable Program served) {
    /** The service is checked alone too, since it must not depend on what is in {@code tests/}. */
    static WithTests check(Project project, boolean forLinking) {
        Checker checker = Language.checker();
        Snapshot service = project.read();
        Snapshot whole = service.withTests();
        Snapshot.Checked checked =
                whole.check(forLinking ? checker.withTests()::checkForLinking : checker.withTests()::check);
        Program program = checked.program();
        if (program == null || (program.tests().isEmpty() && whole.equals(service))) {
            return new WithTests(whole, checked, program);
        }
        Snapshot.Checked alone = service.check(checker::checkForLinking);
        return new WithTests(whole, alone.program() == null ? alone : checked, alone.program());
    }
}
