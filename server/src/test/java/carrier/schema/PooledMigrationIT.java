package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Database;
import carrier.database.Works;
import carrier.diagnostic.Source;
import carrier.http.TestService;
import carrier.postgres.PgBouncer;
import carrier.postgres.TestDatabase;
import carrier.program.Program;
import carrier.schema.migrations.Draft;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PooledMigrationIT {
    @Test
    void replicasBehindPgBouncerRunEachFileOnceAndLeaveNoSetting(@TempDir Path folder) throws IOException {
        Program program = TestService.check("service A {} model Note { id: Int  text: String }");
        List<Source> files = new ArrayList<>(new Draft(program, List.of()).files(null, false));
        files.add(new Source(
                "migrations/0002_seed.sql",
                "set work_mem = '77MB'; insert into notes (text) values ('once'); select pg_sleep(0.2)"));

        try (PgBouncer pooler = new PgBouncer(TestDatabase.createForPlainOwner(), folder);
                Database database = Database.open(pooler.url(), 4)) {
            Runnable start = () -> Schema.apply(database, program, List.of(), files, TestSchema.NO_OVERLAY);
            Stream.generate(() -> CompletableFuture.runAsync(start, task -> new Thread(task).start()))
                    .limit(4)
                    .toList()
                    .forEach(CompletableFuture::join);

            assertThat(Works.column(database, "select text from notes")).containsExactly("once");
            assertThat(Works.column(database, "show work_mem")).doesNotContain("77MB");
            assertThat(
                            Works.column(
                                    database,
                                    "select objid from pg_locks where locktype = 'advisory'"
                                            + " and database = (select oid from pg_database where datname = current_database())"))
                    .isEmpty();
        }
    }
}
