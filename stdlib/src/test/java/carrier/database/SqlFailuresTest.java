package carrier.database;

import static carrier.database.Works.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlFailuresTest {
    private static final Database DATABASE = Database.open(
            DatabaseUrl.parse(TestDatabase.environmentUrl(TestDatabase.create()) + "?maxResultBuffer=1M"), 1);

    private final Work work = Works.on(DATABASE);

    @BeforeAll
    static void makeTable() {
        Works.script(DATABASE, """
                create table notes (title text constraint titles unique, tags text[], stars int default 1 not null);
                create index on notes using gin (tags);
                insert into notes (title) values ('taken')""");
    }

    @AfterAll
    static void close() {
        DATABASE.close();
    }

    @Test
    void anSqlErrorTellsOnlyTheLog() {
        Failure failure = failureOf(() -> work.execute(Query.of("select secret from notes")));

        assertThat(failure.status()).isEqualTo(500);
        assertThat(failure.message()).doesNotContain("secret");
        assertThat(failure.reason()).isEqualTo("column \"secret\" does not exist (SQLSTATE 42703)");
    }

    @Test
    void theLogIsNotGivenTheFailingRow() {
        Failure failure = failureOf(
                () -> work.execute(Query.of("insert into notes values (?, null, null)", Bind.text("private"))));

        assertThat(failure.reason()).contains("stars").doesNotContain("private");
        assertThat(failure.getCause()).hasMessageNotContaining("private");
    }

    @Test
    void aStatementTranslatesItsViolations() {
        List<Violation> seen = new ArrayList<>();
        Query insert = Query.of("insert into notes (title) values ('taken')").onViolation(violation -> {
            seen.add(violation);
            return ProblemCode.FORBIDDEN.failure("Mine");
        });

        assertThat(failureOf(() -> work.execute(insert)).message()).isEqualTo("Mine");
        assertThat(seen).containsExactly(new Violation(Violation.Kind.UNIQUE, "titles", "notes"));
    }

    @ParameterizedTest
    @CsvSource({"title, ?, 4000", "title, ?, 40000", "tags, array[?], 4000", "tags, array[?], 40000"})
    void aValueTooLongForItsIndexIsInvalid(String column, String value, int length) {
        StringBuilder text = new StringBuilder();
        new Random(1).ints(length, '!', '~').forEach(text::appendCodePoint);
        Query insert =
                Query.of("insert into notes (" + column + ") values (" + value + ")", Bind.text(text.toString()));

        assertThat(failureOf(() -> work.execute(insert)).status()).isEqualTo(422);
    }

    @Test
    void textWithANulIsInvalid() {
        assertThat(failureOf(() -> work.execute(Query.read("select ?", Bind.text("a\0b"))))
                        .status())
                .isEqualTo(422);
    }

    @Test
    void aResultTooLargeForTheHeapFailsOnlyItsRequest() {
        Query rows = Query.read("select repeat('x', 1000) from generate_series(1, ?)", Bind.integer(700L));
        Query tooMany = Query.read(rows.sql(), Bind.integer(5_000L));

        assertThat(failureOf(() -> work.execute(tooMany)).code()).isEqualTo("value_too_large");
        assertThat(work.execute(rows) + work.execute(rows)).isEqualTo(1_400);
    }
}
