package carrier.sql;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.deployment.Deployment;
import carrier.postgres.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlErrorsTest {
    private static final SqlService SERVICE =
            new SqlService(TestDatabase.create(), "model Item { id: UUID  name: String }  type Row { name: String }");

    @AfterAll
    static void close() {
        SERVICE.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '~', textBlock = """
            sql.exec("select $1, $1 /* é */, '𝄞', '{}'::jsonb ? 'k',\\n nmae from items", 1) => nmae => you meant to reference the column `items.name`
            sql.exec("select left(name, $1), nmae from items", 1) => nmae => column `nmae` does not exist
            sql.exec("select 1 from items where id = $1", "a") => = => operator does not exist: uuid = text
            sql.exec("select 1 from") => from => syntax error at end of input
            sql.exec("select name\\u00a0 from items") => name\\u00a0 => no-break or zero-width space
            sql.exec("select $2, $1", 1) => $2 => `$2` has no argument
            sql.exec("select $0", 1) => $0 => the first argument after the SQL is `$1`
            sql.exec("select $99999999999") => $99999999999 => has no argument
            sql.exec("select '$1'", 42) => 42 => does not use this argument
            sql.exec("select 1; select 2") => ; => one SQL statement
            sql.exec(" -- nothing") => " -- nothing" => no SQL statement
            sql.exec("select 'a") => 'a => never closed
            sql.exec("select 1 /* /* */") => /* /* */ => never closed
            sql.exec("select {fn now()}") => { => has no `{`
            sql.exec("SET role postgres") => SET => one query or one change of rows
            sql.exec("do $$ begin end $$") => do => one query or one change of rows
            sql.exec("copy items to stdout") => copy => one query or one change of rows
            sql.exec("with a as (select 1) select * into b from a") => into => makes a table
            sql.exec("select pg_catalog.Set_Config('a', 'b', true)") => Set_Config => may not use `set_config`
            sql.exec("select U&\\"set!005Fconfig\\" uescape '!' ()") => U&\\"set!005Fconfig\\" => may not use `set_config`
            sql.exec("select u&\\"\\\\+000073et_config\\"()") => u&\\"\\\\+000073et_config\\" => may not use `set_config`
            sql.exec("update pg_settings set setting = ''") => pg_settings => may not use `pg_settings`
            db.fn_scalar_as("String", "set_config", "a", "b", true) => set_config => may not use `set_config`
            db.fn_scalar_as("Int", "abs(1)") => "abs(1)" => not the name of a function
            db.fn_scalar_as("Int", "absent", 1) => absent => function absent(bigint) does not exist
            sql.exec("select " + "1") => "select " + "1" => must be a plain string
            system { sql.exec("select * from carrier.sql_objects") } => sql_objects => permission denied
            system { sql.exec("delete from carrier.audit_log") } => audit_log => permission denied
            sql.exec("insert into items values ($1, '') on conflict (name) do nothing", uuid.new()) => insert into items values ($1, '') on conflict (name) do nothing => no unique or exclusion constraint
            sql.list_as("Row", "select id from items") => select id from items => no column for the field `name`
            sql.list_as("Row", "select * from items a, items b") => select * from items a, items b => 2 columns named `name`
            sql.list_as("Row", "select id as name from items") => name => convert the column with `::text`
            sql.one_as("Int", "select 1, 2") => select 1, 2 => takes one column
            sql.one_as("Time", "select localtimestamp as at") => at => `::timestamptz`
            sql.one_as("Json", "select 1 as n") => n => `to_jsonb(…)`
            sql.one_as("Int", "delete from items") => delete from items => add `returning
            """)
    void anErrorPointsIntoTheString(String call, String marked, String words) {
        String errors = SERVICE.errors(call + "\nreturn 1");

        assertThat(errors).contains(words).containsOnlyOnce("error[");
        List<String> lines = errors.lines().toList();
        String marks = lines.get(4);
        String line = lines.get(3);
        assertThat(line.substring(
                        line.offsetByCodePoints(0, marks.indexOf('^')),
                        line.offsetByCodePoints(0, marks.lastIndexOf('^') + 1)))
                .isEqualTo(marked);
    }

    @Test
    void everyErrorComesInOneRun() {
        assertThat(SERVICE.errors("""
                sql.exec("select $1")
                sql.exec("select nmae from items")
                return sql.one_as("Int", "select name from items")
                """))
                .containsSubsequence("main.carrier:2", "main.carrier:3", "main.carrier:4", "3 errors");
    }

    @Test
    void checkingRunsNothing() {
        SERVICE.link("return 1");
        SERVICE.admin("create sequence tickets");
        Deployment deployment =
                SERVICE.link("return sql.exec(\"insert into items values (gen_random_uuid(), nextval('tickets'))\")");

        assertThat(SERVICE.admin("select is_called::text from tickets")).containsExactly("false");
        assertThat(SqlService.call(deployment)).isEqualTo("1");
    }
}
