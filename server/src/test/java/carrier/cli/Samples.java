package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Language;
import carrier.http.TestService;
import carrier.project.Project;
import carrier.project.Snapshot;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;

/** Serves the projects of samples/ in this JVM. A warning in one fails the test. */
public final class Samples {
    private Samples() {}

    public static Path folder(String name) {
        return Jar.CHECKOUT.resolve("samples").resolve(name).normalize();
    }

    static TestService start(String name) {
        return start(name, Map.of(), Clock.systemUTC());
    }

    public static TestService start(String name, Map<String, String> variables, Clock clock) {
        Snapshot.Checked checked = Project.find(folder(name)).read().check(Language.checker()::check);
        assertThat(checked.diagnostics()).isEmpty();
        return TestService.start(checked.program(), checked.scripts(), variables, clock);
    }
}
