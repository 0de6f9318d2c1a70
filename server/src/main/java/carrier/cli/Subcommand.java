package carrier.cli;

import carrier.deployment.Scripts;
import carrier.eval.Environment;
import carrier.http.Language;
import carrier.program.Program;
import carrier.project.Project;
import carrier.project.Snapshot;
import carrier.project.Surroundings;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command at any depth below the root. Calling it gives the exit code. */
abstract class Subcommand implements Callable<Integer> {
    /** A program with no errors, and what it would run in. */
    record Loaded(Program program, Scripts scripts, Environment environment, boolean production) {}

    @Spec
    private @Nullable CommandSpec spec;

    final Terminal terminal() {
        return root().terminal();
    }

    final Surroundings surroundings(boolean productionFlag) {
        return root().surroundings(productionFlag);
    }

    /** Checks a project, shows its warnings and reads its variables, or throws a {@code Refusal}. */
    final Loaded load(Project project) {
        Snapshot snapshot = project.read();
        Snapshot.Checked checked = snapshot.check(Language.checker()::check);
        Program program = checked.require(terminal()::notice);
        Surroundings surroundings = surroundings(false);
        return new Loaded(program, checked.scripts(), surroundings.environment(snapshot), surroundings.production());
    }

    final ParameterException wrongCall(String message) {
        return new ParameterException(Objects.requireNonNull(spec).commandLine(), message);
    }

    private CarrierCommand root() {
        return (CarrierCommand) Objects.requireNonNull(spec).root().userObject();
    }
}
