package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Database;
import carrier.database.Works;
import carrier.diagnostic.Refusal;
import carrier.postgres.TestDatabase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.statistics.Statistics;

class MigrationPropertiesTest {
    private static final Database USED = Database.open(TestDatabase.createForPlainOwner(), 1);
    private static final Database FRESH = Database.open(TestDatabase.create(), 1);

    enum Mode {
        AUTOMATIC,
        FILES,
        ADOPTED
    }

    @AfterContainer
    static void close() {
        USED.close();
        FRESH.close();
    }

    @Property(tries = 60, seed = "20260301", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void aChangeKeepsEveryValueOrIsRefusedWhole(@ForAll Random random, @ForAll Mode mode) {
        Sketch from = Sketch.random(random);
        Sketch to = from.changed(random);
        Migrated project = filled(from, mode);
        Map<String, List<String>> values = values(from);
        List<String> before = project.dump();
        String story = from + "\n" + to;

        boolean refused =
                isRefused(mode == Mode.AUTOMATIC ? project.program(to.source()) : project.generate(to.source()));

        if (refused) {
            assertThat(isHarmless(from, to)).as(story).isFalse();
            assertThat(project.dump()).as(story).isEqualTo(before);
        } else {
            values(to)
                    .forEach((slot, kept) -> assertThat(kept)
                            .as(slot + " of\n" + story)
                            .containsAll(values.getOrDefault(slot, List.of())));
            if (mode == Mode.AUTOMATIC) {
                findAndDropRemoved(from, to, values);
            }
            Migrated fresh = empty(FRESH).program(to.source());
            fresh.up();
            assertThat(project.schema()).as(story).isEqualTo(fresh.schema());
        }
        Statistics.collect(mode, refused);
        Statistics.coverage(coverage -> {
            for (Mode each : Mode.values()) {
                coverage.check(each, false).count(count -> count >= 5);
                coverage.check(each, true).count(count -> count >= 2);
            }
        });
    }

    private static Migrated filled(Sketch sketch, Mode mode) {
        Migrated project = empty(USED).program(sketch.source());
        if (mode == Mode.FILES) {
            project.generate(sketch.source());
        }
        project.up();
        if (mode == Mode.ADOPTED) {
            project.generate(sketch.source());
        }
        Works.script(USED, "insert into roots (id) values (1), (2)");
        sketch.models().forEach(model -> Works.script(USED, model.rows()));
        return project;
    }

    private static Migrated empty(Database database) {
        Works.script(database, "drop schema if exists public, carrier cascade; create schema public");
        database.renewConnections();
        return new Migrated(database);
    }

    private static boolean isRefused(Migrated project) {
        try {
            project.up();
            return false;
        } catch (Refusal refusal) {
            assertThat(refusal).hasMessageMatching("(?s)(migrations/0002_step.sql:\\d+: )?`(Old|New)\\d[.(].*");
            return true;
        }
    }

    /** Whether fields were only renamed, removed, or added with nothing that the rows could break. */
    private static boolean isHarmless(Sketch from, Sketch to) {
        return to.models().stream()
                .filter(model -> model.slot() < from.models().size())
                .allMatch(model -> model.fields().stream()
                        .allMatch(field ->
                                from.models().get(model.slot()).fields().contains(field.renamed(false))
                                        || (field.slot() == 3
                                                && !field.unique()
                                                && (field.optional() || field.defaulted()))));
    }

    /** The values that are not null, each with the key of its row, by the slots of their model and field. */
    private static Map<String, List<String>> values(Sketch sketch) {
        Map<String, List<String>> values = new HashMap<>();
        sketch.models()
                .forEach(model -> model.fields()
                        .forEach(field ->
                                values.put(model.slot() + "." + field.slot(), values(model.table(), field.name()))));
        return values;
    }

    private static List<String> values(String table, String column) {
        return Works.column(
                USED, "select id || ':' || %2$s::text from %1$s where %2$s is not null".formatted(table, column));
    }

    private static void findAndDropRemoved(Sketch from, Sketch to, Map<String, List<String>> values) {
        for (Sketch.Shape old : from.models()) {
            Sketch.Shape model = to.models().stream()
                    .filter(next -> next.slot() == old.slot())
                    .findFirst()
                    .orElse(null);
            String table = (model == null ? old : model).table();
            for (Sketch.Slot field : old.fields()) {
                if (model == null || model.fields().stream().noneMatch(next -> next.slot() == field.slot())) {
                    assertThat(values(table, field.name()))
                            .hasSameElementsAs(values.get(old.slot() + "." + field.slot()));
                    Works.script(USED, "alter table " + table + " drop " + field.name());
                }
            }
            if (model == null) {
                Works.script(USED, "drop table " + table);
            }
        }
    }
}
