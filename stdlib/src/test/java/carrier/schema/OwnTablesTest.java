package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.database.Database;
import carrier.database.Works;
import carrier.diagnostic.Refusal;
import carrier.postgres.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OwnTablesTest {
    private static final String FIRST = "create table carrier.jars (n int); insert into carrier.jars values (1)";
    private static final String SECOND = "update carrier.jars set n = n + 1 where not '{}'::jsonb ? 'key'";

    private final Database database = Database.open(TestDatabase.createForPlainOwner(), 1);

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void eachStepRunsOnce() {
        apply(FIRST);
        apply(FIRST, SECOND);
        apply(FIRST, SECOND);

        assertThat(Works.column(database, "select n from carrier.jars")).containsExactly("2");
        assertThat(Works.column(database, "select name || version from carrier.formats"))
                .containsExactly("jars2");
    }

    @Test
    void aNewerFormatIsRefused() {
        apply(FIRST, SECOND);

        assertThatThrownBy(() -> apply(FIRST))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("jars tables have format 2", "up to 1", "Run the newer Carrier");
    }

    @Test
    void aFailingStepLeavesNothingHalfDone() {
        apply(FIRST);

        assertThatThrownBy(() -> apply(FIRST, SECOND, "select 1 / 0"))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("division by zero");
        assertThat(Works.column(database, "select n from carrier.jars")).containsExactly("1");
        assertThat(Works.column(database, "select version from carrier.formats"))
                .containsExactly("1");
    }

    private void apply(String... steps) {
        Schema.apply(database, List.of(new OwnTables("jars", List.of(steps))));
    }
}
