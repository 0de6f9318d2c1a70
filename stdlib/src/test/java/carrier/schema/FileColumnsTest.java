package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Work;
import carrier.database.Works;
import carrier.types.FileType;
import carrier.value.FileValue;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileColumnsTest extends SchemaCase {
    private static final String BOTH = note("a: File  b: File?");

    @Test
    void aRenamedFieldOrModelKeepsItsFiles() {
        start();
        apply("model Memo @renamed_from(Note) { id: Int  c: File @renamed_from(a)  b: File? }");
        assertThat(stored()).containsExactly("a", "b");
        run("delete from memos");
        assertThat(stored()).isEmpty();
    }

    @Test
    void aRemovedFieldKeepsItsFilesForAsLongAsItsRows() {
        start();
        assertThat(apply(note("a: File"))).singleElement().asString().contains("Its data is kept");
        apply("");
        assertThat(stored()).containsExactly("a", "b");
        run("delete from notes");
        assertThat(stored()).isEmpty();
    }

    @Test
    void whatWasDroppedByHandLosesItsFilesAtTheNextStart() {
        start();
        apply(note("a: File"));
        run("alter table notes drop column b");
        apply(note("a: File"));
        assertThat(stored()).containsExactly("a");
        run("drop table notes");
        apply("");
        assertThat(stored()).isEmpty();
    }

    @Test
    void aMigrationFileMovesAndDropsFiles() {
        Migrated project = new Migrated(database);
        project.generate(BOTH).up();
        insert();
        project.generate(BOTH + "model Copy { id: Int  b: File }")
                .edit("0002_step.sql", sql -> sql + "insert into copies (b) select b from notes;\n");
        project.generate("model Copy { id: Int  b: File }").up();
        assertThat(stored()).containsExactly("b");
        project.generate("model Copy { id: Int }").up();
        assertThat(stored()).isEmpty();
        assertThat(column("select tgname from pg_trigger where tgrelid = 'copies'::regclass"))
                .isEmpty();
    }

    @Test
    void aDisabledTriggerIsPutBackAndWhatItMissedIsCounted() {
        start();
        run("alter table notes disable trigger carrier_files; update notes set b = null");
        apply(BOTH);
        assertThat(stored()).containsExactly("a");
        run("delete from notes");
        assertThat(stored()).isEmpty();
    }

    @Test
    void rowsThatTheLoginCannotSeeKeepTheirFiles() {
        start();
        run(
                "create table archive as table notes; alter table archive enable row level security, force row level security");
        apply(note("a: File  b: File?  c: File?"));
        assertThat(stored()).containsExactly("a", "b");
    }

    @Test
    void storedValuesDoNotBecomeFilesNorFilesOtherValues() {
        start();
        refused(note("a: Json  b: File?"), "cannot change its type from carrier.file to jsonb");
        refused(note("a: File  b: File?  c: File"), "Make it optional");
        apply(note("a: File  b: File?  c: Json = 1"));
        refused(note("a: File  b: File?  c: File"), "cannot change its type from jsonb to carrier.file");
    }

    @Test
    void theColumnIsRecognisedWithCarriersSchemaOnThePath() {
        start();
        try (Work work = Works.on(database)) {
            Catalog usual = Catalog.read(work);
            assertThat(work.atomically(() -> {
                        work.execute(Query.script("set local search_path = carrier, public"));
                        return Catalog.read(work);
                    }))
                    .isEqualTo(usual);
        }
    }

    private void start() {
        apply(BOTH);
        insert();
    }

    private void insert() {
        try (Work work = Works.on(database)) {
            work.execute(Query.of("insert into notes (a, b) values (?, ?)", file("a"), file("b"))
                    .asPrivileged());
        }
    }

    private static Bind file(String text) {
        return ColumnCodec.of(FileType.FILE).bind(FileValue.of(text, null, text.getBytes(StandardCharsets.UTF_8)));
    }

    private List<String> stored() {
        return column("select encode(bytes, 'escape') from carrier.file_chunks order by 1");
    }
}
