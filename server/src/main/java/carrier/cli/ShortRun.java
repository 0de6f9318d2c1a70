package carrier.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;

/**
 * Tells the JVM that this process will end before its optimising compiler can pay off. On a small machine that compiler
 * takes a core from a large check or a run of tests. A jar cannot carry JVM options, so it is switched off through a diagnostic command.
 */
final class ShortRun {
    private static final String NO_OPTIMISER = "[{match: \"*.*\", c2: {Exclude: true}}]";

    private ShortRun() {}

    static void announce() {
        Thread thread = new Thread(ShortRun::switchOffOptimiser, "carrier-short-run");
        thread.setDaemon(true);
        thread.start();
    }

    private static void switchOffOptimiser() {
        try {
            var server = ManagementFactory.getPlatformMBeanServer();
            Path directives = Files.createTempFile("carrier", ".json");
            try {
                Object[] arguments = {
                    new String[] {Files.writeString(directives, NO_OPTIMISER).toString()}
                };
                server.invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "compilerDirectivesAdd",
                        arguments,
                        new String[] {String[].class.getName()});
            } finally {
                Files.delete(directives);
            }
        } catch (IOException | JMException | JMRuntimeException otherJvm) {
            LoggerFactory.getLogger(ShortRun.class).debug("The optimising compiler stays on", otherJvm);
        }
    }
}
