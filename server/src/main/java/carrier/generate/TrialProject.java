package carrier.generate;

import carrier.check.Checker;
import carrier.diagnostic.Source;
import carrier.http.Language;
import carrier.project.Project;
import carrier.project.Snapshot;
import java.util.HashMap;
import java.util.Map;

/** A project as it was read, with some of its sources replaced in memory. */
record TrialProject(Snapshot service, Snapshot withTests, Map<String, Source> replaced) {
    static TrialProject read(Project project) {
        Snapshot service = project.read();
        return new TrialProject(service, service.withTests(), Map.of());
    }

    TrialProject with(Source changed) {
        Map<String, Source> all = new HashMap<>(replaced);
        all.put(changed.path(), changed);
        return new TrialProject(service, withTests, all);
    }

    /** All that {@code carrier check} does: the tests, the service without them, and the SQL. */
    Snapshot.Checked check() {
        Snapshot.Checked checked = check(withTests, Language.checker().withTests());
        if (checked.program() != null && !withTests.equals(service)) {
            Snapshot.Checked alone = check(service, Language.checker());
            if (alone.program() == null) {
                return alone;
            }
        }
        return checked.rehearsed();
    }

    private Snapshot.Checked check(Snapshot snapshot, Checker checker) {
        return snapshot.check((sources, diagnostics) -> checker.checkForLinking(
                sources.stream()
                        .map(source -> replaced.getOrDefault(source.path(), source))
                        .toList(),
                diagnostics));
    }
}
