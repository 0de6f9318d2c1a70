package carrier.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The life of one server among several processes, some of which die. */
class SharedServerTest {
    private static final String STARTED = "select pg_postmaster_start_time()";

    /** Shared by the tests, each of which leaves the server stopped, because creating data is the slow part. */
    @TempDir
    static Path data;

    @Test
    void livesUntilItsLastUserHasGone() throws Exception {
        try (OtherProcess first = new OtherProcess(data)) {
            String started = Sql.value(first.awaitUrl(), STARTED);
            try (EmbeddedPostgres second = EmbeddedPostgres.open(data)) {
                EmbeddedPostgres.open(data).close();
                first.kill();
                try (OtherProcess third = new OtherProcess(data)) {
                    assertThat(Sql.value(third.awaitUrl(), STARTED)).isEqualTo(started);
                }

                assertThat(Sql.value(second.url(), STARTED)).isEqualTo(started);
            }
        }
        assertThat(pidFile(data)).doesNotExist();
    }

    @Test
    void stopsWhenItsOnlyUserIsKilled() throws Exception {
        try (OtherProcess user = new OtherProcess(data)) {
            user.awaitUrl();
            assertThat(pidFile(data)).exists();
            user.kill();
        }

        Patience.awaitUntil(() -> Files.notExists(pidFile(data)), "The server did not stop.");
    }

    @Test
    void opensAtOnceAfterItsUserIsKilled() throws Exception {
        try (OtherProcess user = new OtherProcess(data)) {
            Sql.execute(user.awaitUrl(), "create table acknowledged as select generate_series(1, 1000)");
            user.kill();
        }

        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(data)) {
            assertThat(Sql.value(postgres.url(), "select count(*) from acknowledged"))
                    .isEqualTo("1000");
        }
    }

    @Test
    void comesBackOnItsPortAfterACrash() throws Exception {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(data)) {
            Sql.execute(postgres.url(), "create table survivors as select 7 as n");
            long crashed = pid(data);

            ProcessHandle.of(crashed).orElseThrow().destroyForcibly();

            Patience.awaitUntil(() -> isReplaced(crashed), "The server did not come back.");
            assertThat(Sql.value(postgres.url(), "select n from survivors")).isEqualTo("7");
        }
    }

    @Test
    void aPidFileThatNamesAnotherServerIsStale(@TempDir Path other) throws Exception {
        EmbeddedPostgres.open(data).close();
        try (EmbeddedPostgres bystander = EmbeddedPostgres.open(other)) {
            String started = Sql.value(bystander.url(), STARTED);
            Files.copy(pidFile(other), pidFile(data));

            try (EmbeddedPostgres postgres = EmbeddedPostgres.open(data)) {
                assertThat(Sql.value(postgres.url(), STARTED)).isNotEqualTo(started);
            }
            assertThat(Sql.value(bystander.url(), STARTED)).isEqualTo(started);
        }
    }

    @Test
    void aKilledFirstStartBlocksNeitherOfTwoThatFollowTogether(@TempDir Path fresh) throws IOException, SQLException {
        try (OtherProcess killed = new OtherProcess(fresh)) {
            Patience.awaitUntil(() -> isBeingCreated(fresh), "The data was never created.");
            killed.kill();
        }

        try (OtherProcess one = new OtherProcess(fresh);
                OtherProcess another = new OtherProcess(fresh)) {
            assertThat(Sql.value(one.awaitUrl(), STARTED)).isEqualTo(Sql.value(another.awaitUrl(), STARTED));
        }
    }

    private static boolean isBeingCreated(Path folder) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (Files.exists(entry.resolve("cluster/PG_VERSION")) || entry.endsWith("cluster")) {
                    return true;
                }
            }
            return false;
        }
    }

    private static boolean isReplaced(long pid) throws IOException {
        return PidFile.read(pidFile(data))
                .filter(file -> file.pid() != pid && file.readyPort().isPresent())
                .isPresent();
    }

    private static long pid(Path folder) throws IOException {
        return PidFile.read(pidFile(folder)).orElseThrow().pid();
    }

    private static Path pidFile(Path folder) {
        return folder.resolve("cluster/postmaster.pid");
    }
}
