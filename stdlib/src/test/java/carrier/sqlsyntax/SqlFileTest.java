package carrier.sqlsyntax;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Source;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlFileTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "select ';', 'it''s;', '\\'",
                "select E'\\';', \"a;\"\"b\"",
                "select $$;$$, $a$ $$; $a$, a$b$c",
                "select 1 -- it's;\n - 2 /* ; /* ' */ ; */ / 3",
                "select case when true then 1 end",
                "select 1 as case",
                "create rule r as on insert to t do (select 1; select 2)",
                "create function f() returns int begin atomic select case when true then 1 end; select 2; end"
            })
    void aSemicolonInsideSomethingEndsNoStatement(String statement) {
        assertThat(statements("/* a */ -- b\n;" + statement + ";\n commit -- c"))
                .containsExactly(statement, "commit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/* open; drop table t;", "/*", "/*/", "select 'open; x", "select $$ open; x"})
    void whatIsNeverClosedIsLeftForTheServerToRefuse(String script) {
        assertThat(statements(script)).containsExactly(script);
    }

    private static List<String> statements(String script) {
        return SqlFile.statements(new Source("script.sql", script)).stream()
                .map(statement -> script.substring(
                        statement.at(0).start(), statement.last().end()))
                .toList();
    }
}
