package carrier.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A program of a given length: copies of bench/module.carrier.txt, and one route whose answer a save changes. */
record Project(Path folder) {
    static final int SMALL = 1_000;
    static final int LARGE = 10_000;

    /** Ten times the source may take twelve times as long. */
    static final double GROWTH_TARGET = 0.83;

    /** The name of a fixed time limit, as a peer. */
    static final String BUDGET = "budget";

    static Project write(Bench bench, int lines) throws IOException {
        Project project = new Project(Files.createTempDirectory(bench.processes.folder(), "project"));
        String module = Files.readString(bench.folder.resolve("module.carrier.txt"));
        Files.createDirectory(project.folder.resolve("src"));
        long copies = lines / module.lines().count();
        for (int copy = 0; copy < copies; copy++) {
            Files.writeString(
                    project.folder.resolve("src/module" + copy + ".carrier"),
                    module.replace("#", Integer.toString(copy)));
        }
        project.save(0);
        return project;
    }

    /** Serves it in development mode, on a new database. */
    Service serve(Bench bench, String database) throws Exception {
        return bench.launch("serve", bench.carrier("serve", folder.toString()), bench.postgres.create(database));
    }

    void save(int version) throws IOException {
        Files.writeString(folder.resolve("src/main.carrier"), """
                service Generated {}
                auth jwt Auth { issuer: "bench" audience: "bench" secret: env("JWT_SECRET") }
                route GET "/version" public -> Int { handler { return %d } }
                """.formatted(version));
    }
}
