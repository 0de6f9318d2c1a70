package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.postgres.TestDatabase;
import carrier.types.FileType;
import carrier.value.Failure;
import carrier.value.FileValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileCallsTest {
    private static final String MODELS = """
            model Folder { id: Int }
            model Doc {
              id: Int  slug: String? @unique  folder: Int? @belongs_to(Folder, on_delete: cascade)
              content: File  cover: File?
            }
            model Bin { id: Int  content: File  deleted_at: Time? }
            model Secret { id: Int  org: String  content: File? }
            policy Secret { tenant_field: org  read: authenticated  write: authenticated }
            fn f(text: String) -> File { return file.of(text, name: text + ".txt", content_type: "text/plain") }
            """;

    private static Sandbox sandbox;

    @BeforeAll
    static void open() {
        sandbox = new Sandbox(MODELS, TestDatabase.createForPlainOwner(), 4);
    }

    @AfterEach
    void truncationLeavesNoBytes() {
        sandbox.empty();
        assertThat(stored()).isEmpty();
        assertThat(column("select id::text from carrier.files")).isEmpty();
    }

    @AfterAll
    static void close() {
        sandbox.close();
    }

    @Test
    void aRowShowsWhatItsFileIsAndReadsItsBytes() {
        assertThat(sandbox.value("Doc.create({ content: f(\"é\") }).content"))
                .isEqualTo("{\"name\":\"é.txt\",\"content_type\":\"text/plain\",\"size\":2}");
        assertThat(sandbox.value("file.text(Doc.get(1).content)")).isEqualTo("\"é\"");
        assertThat(sandbox.value("file.text(Doc.create({ content: f(\"\") }).content)"))
                .isEqualTo("\"\"");
        assertThat(sandbox.value("Doc.count({ cover: null }) - Doc.count({ cover: { not: null } })"))
                .isEqualTo("2");
    }

    @Test
    void everyWriteKeepsOnlyTheBytesThatRowsHave() {
        sandbox.run("Doc.create({ slug: \"s\", content: f(\"a\"), cover: f(\"b\") })");
        assertThat(stored()).containsExactly("a", "b");
        sandbox.run("Doc.patch(1, { content: f(\"c\") })");
        assertThat(stored()).containsExactly("b", "c");
        sandbox.run("Doc.patch(1, { cover: null, content: Doc.get(1).content })");
        assertThat(stored()).containsExactly("c");
        sandbox.run("Doc.upsert({ slug: \"s\", content: f(\"d\") }, on: [\"slug\"])");
        assertThat(stored()).containsExactly("d");
        sandbox.run("let e = f(\"e\")  Doc.bulk_insert([{ content: e }, { content: e }, { content: f(\"g\") }])");
        assertThat(stored()).containsExactly("d", "e", "g");
        sandbox.run("Doc.update_all({ slug: \"none\" }, { content: f(\"unused\") })");
        sandbox.run("Doc.update_all({ slug: null }, { content: f(\"h\") })");
        assertThat(stored()).containsExactly("d", "h");
        sandbox.run("Doc.delete_all({ slug: null })");
        assertThat(stored()).containsExactly("d");
    }

    @Test
    void aWriteThatFailsLeavesNoBytes() {
        sandbox.run("Doc.create({ slug: \"s\", content: f(\"a\") })");
        assertThat(sandbox.refusal("Doc.create({ slug: \"s\", content: f(\"b\") })"))
                .startsWith("409");
        assertThat(sandbox.refusal("Doc.patch(9, { content: f(\"b\") })")).startsWith("404");
        assertThat(sandbox.refusal("transaction { Doc.patch(1, { content: f(\"b\") })  Doc.get(9) }"))
                .startsWith("404");
        assertThat(stored()).containsExactly("a");
    }

    @Test
    void aSourceThatEndsEarlyLeavesNoBytes() {
        FileValue cut = new FileValue("a", "a/b", 600_000, "00", offset -> new ByteArrayInputStream(new byte[300_000]));
        assertThatThrownBy(() -> insert(cut)).isInstanceOf(Failure.class);
        assertThat(column("select start::text from carrier.file_chunks")).isEmpty();
    }

    @Test
    void bytesGoWithACascadeAndWithSql() {
        sandbox.run(
                "Doc.create({ folder: Folder.create({}).id, content: f(\"a\") })  Doc.create({ content: f(\"b\") })");
        script("delete from folders");
        assertThat(stored()).containsExactly("b");
        script("delete from docs");
        assertThat(stored()).isEmpty();
    }

    @Test
    void aSoftDeleteKeepsThem() {
        sandbox.run("Bin.delete(Bin.create({ content: f(\"a\") }).id)");
        assertThat(sandbox.value("file.text(Bin.restore(1).content)")).isEqualTo("\"a\"");
    }

    @Test
    void aCopyOutlivesItsOriginal() {
        sandbox.run("Bin.create({ content: Doc.create({ content: f(\"a\") }).content })  Doc.delete(1)");
        assertThat(sandbox.value("file.text(Bin.get(1).content)")).isEqualTo("\"a\"");
        assertThat(stored()).containsExactly("a");
    }

    @Test
    void aFileLastsUntilItsTransactionEnds() {
        String move = "let doc = Doc.create({ content: f(\"a\") })  Doc.delete(doc.id)  "
                + "return file.text(Bin.create({ content: doc.content }).content)";
        assertThat(sandbox.refusal(move)).startsWith("409");
        assertThat(sandbox.run("transaction { " + move + " }")).isEqualTo("\"a\"");
    }

    @Test
    void aCopyThatWaitsForTheLastDeletionIsAConflict() {
        sandbox.run("Doc.create({ content: f(\"a\") })");
        assertThat(sandbox.race("Doc.delete(1)", "Bin.create({ content: Doc.get(1).content })"))
                .startsWith("409");
        assertThat(stored()).isEmpty();
    }

    @Test
    void aDeletionThatWaitsForACopyKeepsTheBytes() {
        sandbox.run("Doc.create({ content: f(\"a\") })");
        sandbox.race("Bin.create({ content: Doc.get(1).content })", "Doc.delete(1)");
        assertThat(stored()).containsExactly("a");
    }

    @Test
    void bytesAreReadFromAnyOffsetUntilTheFileIsReplaced() throws IOException {
        byte[] bytes = new byte[600_000];
        new Random(1).nextBytes(bytes);
        FileValue file = insert(FileValue.of("a", null, bytes));
        for (int offset : List.of(0, 262_143, 262_144, 599_999, 600_000)) {
            assertThat(file.source().open(offset).readAllBytes())
                    .isEqualTo(Arrays.copyOfRange(bytes, offset, bytes.length));
        }

        InputStream download = file.source().open(0);
        assertThat(download.readNBytes(10)).hasSize(10);
        sandbox.run("Doc.patch(1, { content: f(\"a\") })");
        assertThatThrownBy(download::readAllBytes).hasMessageContaining("replaced or deleted");
    }

    @Test
    void theRestrictedRoleNeitherReadsChunksNorRefersToThem() {
        sandbox.actAs("ann", "a").run("Secret.create({ content: f(\"a\") })");
        String reference = column("select content::text from secrets").get(0);
        sandbox.actAs("bob", "b").run("Secret.create({ content: f(\"b\") })");

        assertThat(restricted("select from carrier.file_chunks").reason()).contains("permission denied");
        assertThat(restricted("update carrier.files set uses = 0").reason()).contains("permission denied");
        assertThat(restricted("update secrets set content = '" + reference + "'")
                        .status())
                .isEqualTo(403);
        assertThat(restricted("update secrets set content = jsonb_set(content, '{size}', '9')")
                        .status())
                .isEqualTo(403);
        assertThat(sandbox.value("file.text(Secret.get(2).content ?? f(\"\"))")).isEqualTo("\"b\"");

        sandbox.sql(work -> work.execute(Query.of("delete from secrets")));
        assertThat(stored()).containsExactly("a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model M { id: File }                                     | a key is
            model M { id: Int  f: File @unique }                     | cannot be unique or indexed
            model M { id: Int  f: File? @index }                     | cannot be unique or indexed
            model M { id: Int  f: File[] }                           | only a `File` or a `File?`
            model M { id: Int  f: { inner: File } }                  | only a `File` or a `File?`
            enum E { a(f: File) }  model M { id: Int  e: E }      | only a `File` or a `File?`
            model M { id: Int  f: File = file.of("", name: "a", content_type: "a/b") } | default
            model M { id: Int  f: File }  action a(f: File) -> Int { return M.count({ f: f }) } | only be compared with `null`
            model M { id: Int  f: File }  action a() -> M[] { return M.all(sort: "f") }         | `sort` cannot be `f`
            model M { id: Int  f: File }  crud M at "/m" { create: public }                     | callers cannot set `f`
            model M { id: Int  f: File }  crud M at "/m" { list: public  filters { f: exact } } | cannot be filtered
            model M { id: Int  f: File }  crud M at "/m" { list: public  searchable { f } }     | cannot be searched
            protocol P { parties { a }  states { initial b }  f: File } | cannot hold a file
            """)
    void whatCannotWorkIsRefused(String declarations, String words) {
        Diagnostics diagnostics = new Diagnostics();
        Sandbox.check(declarations, "", diagnostics);
        assertThat(diagnostics.all())
                .filteredOn(found -> found.severity() == Diagnostic.Severity.ERROR)
                .extracting(Diagnostic::message)
                .singleElement()
                .asString()
                .contains(words);
    }

    private static FileValue insert(FileValue file) {
        ColumnCodec codec = ColumnCodec.of(FileType.FILE);
        Query insert = Query.of("insert into docs (content) values (?) returning content", codec.bind(file));
        return sandbox.sql(work -> work.one(insert.asPrivileged(), row -> (FileValue) row.get(0, codec)));
    }

    private static Failure restricted(String sql) {
        return catchThrowableOfType(Failure.class, () -> sandbox.sql(work -> work.execute(Query.of(sql))));
    }

    private static void script(String sql) {
        sandbox.sql(work -> work.execute(Query.script(sql)));
    }

    private static List<String> stored() {
        return column("select encode(bytes, 'escape') from carrier.file_chunks order by 1");
    }

    private static List<String> column(String query) {
        return sandbox.sql(work -> work.rows(Query.script(query), row -> row.text(0)));
    }
}
