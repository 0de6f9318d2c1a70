package carrier.cli;

import carrier.diagnostic.Refusal;
import carrier.diagnostic.Renderer;
import carrier.manifest.Manifest;
import carrier.program.Program;
import carrier.project.Project;
import carrier.project.Snapshot;
import carrier.reload.Faults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code carrier check}. It reads no variable, and leaves the project's database alone. */
@Command(name = "check", description = "Report every mistake, and write .carrier/manifest.json.")
final class CheckCommand extends Subcommand {
    static final String NO_SQL = "Do not check SQL against the schema, and so start no scratch database.";

    @Mixin
    private final ProjectPath path = new ProjectPath();

    @Option(names = "--json", description = "Print the diagnostics as JSON on standard output.")
    private boolean json;

    @Option(names = "--no-sql", description = NO_SQL)
    private boolean noSql;

    @Override
    public Integer call() {
        Project project = path.find();
        WithTests loaded = WithTests.check(project, !noSql);
        Snapshot.Checked checked = noSql ? loaded.checked() : loaded.checked().rehearsed();
        if (json) {
            terminal().result(DiagnosticsJson.render(checked.diagnostics()));
        } else if (!checked.diagnostics().isEmpty()) {
            terminal().notice(Renderer.render(checked.diagnostics()));
        }
        Program program = checked.program();
        Program served = loaded.served();
        if (program == null || served == null) {
            return CarrierCommand.FAULT;
        }
        try {
            project.state().write(Manifest.FILE_NAME, Manifest.render(served, checked.scripts(), checked.info()));
        } catch (Refusal readOnly) {
            terminal().warn(Faults.explain(readOnly));
        }
        if (!json) {
            int files = program.sources().size();
            terminal().result("No errors in " + files + (files == 1 ? " file." : " files."));
        }
        return 0;
    }
}
