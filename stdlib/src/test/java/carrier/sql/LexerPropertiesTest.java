package carrier.sql;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Database;
import carrier.database.Services;
import carrier.database.Work;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.postgres.TestDatabase;
import carrier.sqlsyntax.Lexer;
import carrier.sqlsyntax.Passage;
import carrier.sqlsyntax.SqlFile;
import carrier.sqlsyntax.Token;
import carrier.types.Scalar;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;

class LexerPropertiesTest {
    private static final Database DATABASE = Database.open(TestDatabase.create(), 1);
    private static final Argument TEXT = Argument.of(Scalar.STRING);
    private static final List<Object> VALUES = List.of("'; --?", "$1\\");

    /** An expression of type text, and its value. */
    record Term(String sql, String value) {}

    @AfterContainer
    static void close() {
        DATABASE.close();
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(
                        "'", "\"", "\\", "?", "$1", "$3", "$$", "$a$", ";", "--", "/*", "*/", "\n", " ", "e", "u&", "é",
                        "𝄞", "{d ", "}", "(", "uescape")
                .list()
                .ofMaxSize(8)
                .map(parts -> String.join("", parts));
    }

    @Provide
    Arbitrary<List<Term>> terms() {
        Arbitrary<Term> term = Combinators.combine(texts(), texts()).flatAs((a, b) -> Arbitraries.of(spellings(a, b)));
        return term.list().ofMinSize(1).ofMaxSize(6);
    }

    private static List<Term> spellings(String a, String b) {
        String comment = b.replace("*", "* ").replace("/", "/ ");
        String name = "\"n" + b.replace("\"", "\"\"") + "\"";
        return List.of(
                new Term("$1", (String) VALUES.get(0)),
                new Term("/* " + comment + " /* ' */*/$2-- " + a.replace("\n", "") + "\n", (String) VALUES.get(1)),
                new Term("'" + doubled(a) + "'", a),
                new Term("E'" + doubled(a.replace("\\", "\\\\")) + escaped(b) + "'", a + b),
                new Term("e'" + escaped(a) + "' -- '\n '" + escaped(b) + "'", a + b),
                new Term("U&'" + doubled(a) + "!00e9' uescape '!'", a + "é"),
                new Term("$tag$" + a + "$tag$", a),
                new Term("(select " + name + " from (select '" + doubled(a) + "' " + name + ") a$1)", a),
                new Term("(jsonb_build_array($1)?$1 and'[]'::jsonb?&'{}')::text", "true"));
    }

    private static String doubled(String text) {
        return text.replace("'", "''");
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\\\").replace("'", "\\'");
    }

    @Property(tries = 1_000, seed = "20260301")
    void postgresReadsWhatWasWritten(@ForAll("terms") List<Term> terms) {
        String sql = terms.stream().map(Term::sql).collect(Collectors.joining("||", "select ", ""));
        Source source = new Source("test.sql", sql);
        Passage passage = new Passage(Lexer.tokens(sql), (from, to) -> new Span(source, from, to));
        Template template = new Template(passage, List.of(TEXT, TEXT), List.of(0, 0));

        try (Work work = Work.ofSystem(DATABASE, Services.EMPTY, "test", Duration.ofMinutes(1))) {
            String value = work.atomically(() -> work.one(template.query(VALUES), row -> row.text(0)));
            assertThat(value).isEqualTo(terms.stream().map(Term::value).collect(Collectors.joining()));
        }
        assertThat(SqlFile.statements(new Source("test.sql", sql + ";" + sql))).hasSize(2);
    }

    @Property(tries = 2_000, seed = "20260302")
    void anyTextGivesTokensInOrder(@ForAll("texts") String first, @ForAll("texts") String second) {
        String sql = first + second;
        int end = 0;
        for (Token token : Lexer.tokens(sql)) {
            assertThat(token.start()).isBetween(end, token.end() - 1);
            end = token.end();
        }
        assertThat(end).isLessThanOrEqualTo(sql.length());
    }
}
