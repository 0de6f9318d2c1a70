package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlScriptTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "select ';', 'it''s;', '\\'",
                "select E'\\';', \"a;\"\"b\"",
                "select $$;$$, $a$ $$; $a$, a$b$c",
                "select 1 -- it's;\n - 2 /* ; /* ' */ ; */ / 3",
                "select case when true then 1 end",
                "create rule r as on insert to t do (select 1; select 2)",
                "create function f() returns int begin atomic select case when true then 1 end; select 2; end"
            })
    void aSemicolonInsideSomethingEndsNoStatement(String statement) {
        assertThat(SqlScript.statements("/* a */ -- b\n;" + statement + ";\n commit -- c"))
                .extracting(SqlScript.Statement::text)
                .containsExactly(statement, "commit -- c");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/* open; drop table t;", "/*", "/*/", "select 'open; x", "select $$ open; x"})
    void whatIsNeverClosedIsLeftForTheServerToRefuse(String script) {
        assertThat(SqlScript.statements(script))
                .extracting(SqlScript.Statement::text)
                .containsExactly(script);
    }
}
