package carrier.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedPostgresTest {
    private static final Installations NONE_INSTALLED = new Installations(List.of());

    @TempDir
    Path root;

    @Test
    void keepsItsDataPrivateAndDurableInAnOddlyNamedFolder() throws Exception {
        FileTrees.setMode(root, "rwx------");
        Path data = root.resolve("my \"projects\" ($new)/data");
        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(data)) {
            DatabaseUrl url = postgres.url();
            Sql.execute(url, "create table notes as select lower('É') as text");

            assertThat(Sql.value(url, "show fsync")).isEqualTo("on");
            assertThat(Sql.value(url, "show listen_addresses")).isEqualTo("127.0.0.1");
            assertThat(Sql.value(url, "show unix_socket_directories")).isEmpty();
            assertThat(Sql.value(url, "select array_agg(distinct auth_method) from pg_hba_file_rules"))
                    .isEqualTo("{scram-sha-256}");
            assertThatThrownBy(DatabaseUrl.parse(url.jdbcUrl() + "?user=postgres&password=postgres")::connect)
                    .hasMessageContaining("password authentication failed");
            assertThat(Files.getPosixFilePermissions(data)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
        }
        assertThat(data.resolve("cluster/postmaster.pid")).doesNotExist();

        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(data)) {
            assertThat(Sql.value(postgres.url(), "select text from notes")).isEqualTo("é");
        }
    }

    @Test
    void dataIsOpenedByTheMajorVersionThatMadeItOrRefused() throws Exception {
        try (EmbeddedPostgres bundled = EmbeddedPostgres.open(root, NONE_INSTALLED)) {
            Sql.execute(bundled.url(), "create extension pg_trgm");
        }
        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(root)) {
            assertThat(Sql.value(postgres.url(), "show server_version")).startsWith("17.");
        }

        Files.writeString(root.resolve("cluster/PG_VERSION"), "16\n");
        assertThatThrownBy(() -> EmbeddedPostgres.open(root, NONE_INSTALLED))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("made by PostgreSQL 16")
                .hasMessageContaining("Install that version");
    }

    @Test
    void aFailedStartNamesItsCauseAndBlocksNothing() throws Exception {
        EmbeddedPostgres.open(root).close();
        Path settings = root.resolve("cluster/postgresql.auto.conf");
        Files.writeString(settings, "colour = red\n");

        assertThatThrownBy(() -> EmbeddedPostgres.open(root))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("postgresql.auto.conf\" contains errors")
                .hasMessageContaining("server.log");

        Files.writeString(settings, "");
        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(root)) {
            assertThat(Sql.value(postgres.url(), "select 1")).isEqualTo("1");
        }
    }

    @Test
    void aFileInPlaceOfTheFolderIsRefused() throws IOException {
        Path file = Files.createFile(root.resolve("data"));

        assertThatThrownBy(() -> EmbeddedPostgres.open(file))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("Make that a folder of your own");
    }

    @Test
    void aScratchServerLeavesNothing() throws SQLException {
        Path folder;
        try (EmbeddedPostgres scratch = EmbeddedPostgres.scratch()) {
            folder = scratch.folder();
            assertThat(Sql.value(scratch.url(), "show fsync")).isEqualTo("off");
            assertThat(folder).isNotEmptyDirectory();
        }

        assertThat(folder).doesNotExist();
    }
}
