package carrier.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command behind bench/run. Tables go to standard output, and progress to standard error. */
@Command(
        name = "bench/run",
        sortOptions = false,
        description = "Measures Carrier beside its peers. See docs/performance.md.")
public final class Main implements Callable<Integer> {
    @Mixin
    private final Options options = new Options();

    public static void main(String[] args) {
        CommandLine command = new CommandLine(new Main());
        command.getCommandSpec()
                .usageMessage()
                .footer("%nRows: " + String.join(", ", Rows.names()), "Peers: " + String.join(", ", Options.PEERS));
        command.setParameterExceptionHandler((fault, unused) -> refuse(fault.getMessage()));
        System.exit(command.execute(args));
    }

    @Override
    public Integer call() throws Exception {
        List<Row> rows;
        try {
            options.check();
            rows = Rows.named(options.rows);
        } catch (Fault fault) {
            return refuse(fault.getMessage());
        }
        List<Result> results = new ArrayList<>();
        Processes processes = new Processes();
        try (processes) {
            Bench bench = new Bench(options, rows, processes);
            for (Row row : rows) {
                Bench.progress("Row " + row.name());
                results.add(row.run(bench));
            }
            return 0;
        } catch (Fault | IOException | SQLException fault) {
            if (!processes.interrupted()) {
                System.err.println("The benchmark failed: " + (fault instanceof Fault ? fault.getMessage() : fault));
            }
            return 1;
        } finally {
            // A row that fails does not cost the figures of those before it.
            report(results);
        }
    }

    private void report(List<Result> results) throws IOException {
        if (results.isEmpty()) {
            return;
        }
        System.out.writeBytes(Report.markdown(results).getBytes(UTF_8));
        System.out.flush();
        if (options.json != null) {
            Files.writeString(options.json, Report.json(results));
        }
        if (options.chart != null) {
            Files.writeString(options.chart, Chart.svg(results));
        }
    }

    private static int refuse(@Nullable String reason) {
        System.err.println(reason + "\nSee bench/run --help.");
        return 2;
    }
}
