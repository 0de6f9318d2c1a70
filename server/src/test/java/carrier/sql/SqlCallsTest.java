package carrier.sql;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.deployment.Deployment;
import carrier.postgres.TestDatabase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlCallsTest {
    private static final SqlService SERVICE = new SqlService(TestDatabase.createForPlainOwner(), """
            enum Size { small large }
            model Item { id: Int  name: String  secret: String = "s" @hidden }
            model Note { id: UUID  org: String  text: String }
            policy Note { tenant_field: org  read: public  write: public }
            type Row { name: String  total: Int = 7  note: String? }
            """);

    @AfterAll
    static void close() {
        SERVICE.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            "String", "select $2 || $1 || $2 || '$3?';", "a", "b" => 'bab$3?'
            "Bool", "select $1?'k' and $1 ?| array['k'] and $1?$2", { k: 1 }, "k" => true
            "Int", "select $1 + n from (values (1), (1)) t (n) group by $1 + n", 2 => 3
            "String", "select left('abcdef', $1) || repeat('x', $2) || $3", 2, 1, 5000000000 => 'abx5000000000'
            "Date", "select date '2030-01-01' + $1", 2 => '2030-01-03'
            "Decimal", "select round($1, $2)", 1.256, 2 => '1.26'
            "Bool", "select array[1, 2] @> $1 and array['a']::varchar[] && $2", [1], ["a"] => true
            "String", "select json_typeof($1) || jsonb_typeof($2)", { a: 1 }, [{ a: 1 }] => 'objectarray'
            "Int", "select coalesce($1, 4)", null => 4
            "Bool", "select $1 is null and to_jsonb($1) is null", null => true
            "Bool", "select 1 = any($1)", [] => false
            "Int", "select cardinality($1)", [] => 0
            "Size[]", "select $1 || $2", [Size.small], Size.large => ['small','large']
            "Time", "select $1::timestamptz", "2030-01-01 01:00+01" => '2030-01-01T00:00:00.000000Z'
            "Row", "select 1 as extra, 'n'::varchar as NAME" => {'name':'n','total':7,'note':null}
            "Row", "select json_build_object('name', 'n', 'total', 1)" => {'name':'n','total':1,'note':null}
            "{ a: Int[], b: Json }", "select '[1]'::json a, null::jsonb b" => {'a':[1],'b':null}
            "{ a: Int, b: Float, c: Float }", "select sum(n) a, avg(n) b, 0.1::real c from (values (1::int8), (2)) t (n)" => {'a':3,'b':1.5,'c':0.1}
            "{ d: Duration }[]", "select json_agg(t) from (values (interval '26:00:00.5'), ('-1 day 2 hours'), ('-90 s'), ('0')) t (d)" => [{'d':'PT26H0.5S'},{'d':'-PT22H'},{'d':'-PT1M30S'},{'d':'PT0S'}]
            "{ a: Duration, b: Duration[] }", "select i a, json_build_array(i) b from (values (interval '1 year 2 mons 3 days')) t (i)" => {'a':'PT10278H','b':['PT10278H']}
            "Int?[]", "select array[2.0, null]" => [2,null]
            "{ a: String, b: Int }", "select 'n'::name a, 2::information_schema.cardinal_number b" => {'a':'n','b':2}
            "Int?", "select 1 where false" => null
            "Int", "select 1 where false" => 404 null
            "Int", "select 1 / 0" => 500 division by zero (SQLSTATE 22012)
            "Int", "select null::int as n" => 500 Column "n" cannot be read as Int: it holds NULL
            "Int", "select 1.5 as n" => 500 Column "n" cannot be read as Int: it holds a fraction, or a number of more than 64 bits
            """)
    void oneAs(String arguments, String expected) {
        Deployment deployment = SERVICE.link("return sql.one_as(" + arguments + ")");

        // The driver prepares a statement, and takes its results in binary, from the sixth run on.
        for (int run = 0; run < 12; run++) {
            assertThat(SqlService.call(deployment)).isEqualTo(expected);
        }
    }

    @Test
    void functionsTakeNarrowerArguments() {
        assertThat(SERVICE.value("db.fn_scalar_as(\"String\", \"pg_catalog.lpad\", \"a\", 3, \"-\")"))
                .isEqualTo("'--a'");
        assertThat(SERVICE.value("db.fn_list_as(\"Int\", \"generate_series\", 1, 3)"))
                .isEqualTo("[1,2,3]");
        assertThat(SERVICE.value("db.fn_list_as(\"{ key: String }\", \"json_each\", { a: 1 })"))
                .isEqualTo("[{'key':'a'}]");
    }

    @Test
    void execCountsRowsWithOrWithoutReturning() {
        assertThat(SERVICE.run("""
                let added = sql.exec("insert into items (name) values ($1), ($1)", "counted")
                return [added, sql.exec("delete from items where name = $1 returning id", "counted")]
                """)).isEqualTo("[2,2]");
    }

    @Test
    void aConstraintThatWasAddedByHandBlamesTheCaller() {
        SERVICE.link("return 1");
        SERVICE.admin(
                "create table stays (guests int check (guests > 0), nights int4range, exclude using gist (nights with &&))");

        assertThat(SERVICE.value("sql.exec(\"insert into stays values (0)\")")).startsWith("422");
        assertThat(SERVICE.value("sql.exec(\"insert into stays values (1, '[1,3)'), (1, '[2,4)')\")"))
                .startsWith("409");
    }

    @Test
    void aRowGoesInWithoutItsHiddenFields() {
        assertThat(SERVICE.value("sql.one_as(\"Json\", \"select $1 - 'id'\", Item.create({ name: \"shown\" }))"))
                .isEqualTo("{'name':'shown'}");
    }

    @Test
    void aChangeThatGivesTooManyRowsIsUndone() {
        assertThat(SERVICE.value(
                        "sql.one_as(\"Int\", \"insert into items (name) values ('two'), ('two') returning id\")"))
                .startsWith("500 The SQL gave 2 rows");
        assertThat(SERVICE.admin("select name from items where name = 'two'")).isEmpty();
    }

    @Test
    void itRunsWithTheCallersAuthority() {
        assertThat(SERVICE.run("""
                system {
                  Note.create({ org: "a", text: "of a" })
                  Note.create({ org: "b", text: "of b" })
                }
                let outside = sql.list_as("String", "select text from notes")
                system(tenant: "a") { return [outside, sql.list_as("String", "select text from notes")] }
                """)).isEqualTo("[[],['of a']]");
    }

    @Test
    void allColumnsSurviveAMigrationByAnotherReplica() {
        SERVICE.link("return 1");
        SERVICE.admin("create table wide (old int, name text); insert into wide values (1, 'w')");
        Deployment deployment = SERVICE.link("return sql.one_as(\"Row\", \"select * from wide\").name");
        for (int run = 0; run < 12; run++) {
            SqlService.call(deployment);
        }
        SERVICE.admin("alter table wide drop column old, add column new int");

        assertThat(SqlService.call(deployment)).isEqualTo("'w'");
    }
}
