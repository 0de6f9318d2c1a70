package carrier.cli;

import carrier.deployment.ServerSettings;
import carrier.project.Surroundings;
import carrier.reload.Address;
import carrier.reload.RunningService;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code carrier serve}. Once it serves, only a signal ends it. */
@Command(
        name = "serve",
        aliases = "dev",
        description = "Check, migrate and serve; in development, reload on each save.")
class ServeCommand extends Subcommand {
    @Mixin
    private final ProjectPath path = new ProjectPath();

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port, in place of the program's. 0 takes a free one.")
    private @Nullable Integer port;

    @Option(names = "--production", description = "No reloading and no .env; needs DATABASE_URL and a strong secret.")
    private boolean production;

    @Override
    public Integer call() throws InterruptedException {
        if (port != null && (port < 0 || port > ServerSettings.LAST_PORT)) {
            throw wrongCall("--port must be between 0 and " + ServerSettings.LAST_PORT + ".");
        }
        Surroundings surroundings = surroundings(production);
        boolean reloads = watches() && !surroundings.production();
        RunningService service = RunningService.start(
                new RunningService.Launch(path.find(), surroundings, port, reloads, terminal()::notice));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(service), "carrier-stop"));
        Address address = service.address();
        terminal().out().println("Serving on " + address.url() + "; the docs are at " + address.localUrl() + "/docs");
        new CountDownLatch(1).await();
        return 0;
    }

    boolean watches() {
        return true;
    }

    /** Left alone, the JVM would exit with the signal's number, which supervisors take for a failure. */
    private static void stop(RunningService service) {
        service.close();
        Runtime.getRuntime().halt(0);
    }
}
