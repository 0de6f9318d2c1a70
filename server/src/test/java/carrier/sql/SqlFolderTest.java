package carrier.sql;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SqlFolderTest {
    private static final String NOTES = """
            model Note { id: UUID  org: String  text: String %s }
            policy Note { tenant_field: org  read: public  write: public }
            """;
    private static final String VIEWS = "select viewname::text from pg_views where schemaname = 'public' order by 1";
    private static final String IDENTITY = "select 'texts'::regclass::oid::text";

    private final DatabaseUrl url = TestDatabase.createForPlainOwner();
    private final SqlService service = new SqlService(url, NOTES.formatted(""));

    @AfterEach
    void close() {
        service.close();
    }

    @Test
    void aViewShowsOnlyTheCallersRows() {
        service.files.put(
                "a.sql", "create schema if not exists reports; create view reports.texts as select text from notes");

        assertThat(service.run("""
                system {
                  Note.create({ org: "a", text: "of a" })
                  Note.create({ org: "b", text: "of b" })
                }
                system(tenant: "b") { return sql.list_as("String", "select text from reports.texts") }
                """)).isEqualTo("['of b']");
    }

    @Test
    void aViewMadeElsewhereMustKeepToThePolicies() {
        String read = "return sql.list_as(\"String\", \"select text from texts\")";
        service.link("return 1");
        service.admin("create view texts as select text from notes");
        assertThat(service.errors(read)).contains("permission denied for view texts", "with (security_invoker)");

        service.admin("alter view texts set (security_invoker)");
        assertThat(service.run(read)).isEqualTo("[]");
    }

    @Test
    void whatTheFilesMakeMayChangeInAnyWayOrGo() {
        String file = """
                begin;
                set check_function_bodies = on;
                create function f(n integer) returns %s language sql
                begin atomic select case when n > 0 then %s end; end; -- it's ; done
                create view v as select f(1) as %s, E'a''b\\';';
                create function stamp() returns trigger language plpgsql as $body$ begin return new; end $body$;
                create trigger stamp before insert on notes for each row execute function stamp();
                create index on notes (lower(text));
                commit;
                """;
        service.files.put("a.sql", file.formatted("bigint", "7", "a"));
        service.files.put("b.sql", "create view w as select * from v");
        assertThat(service.value("db.fn_scalar_as(\"Int\", \"f\", 1)")).isEqualTo("7");

        service.files.put("a.sql", file.formatted("text", "'x'", "b"));
        assertThat(service.value("sql.one_as(\"String\", \"select b from w\")")).isEqualTo("'x'");
        assertThat(service.admin("select indexname::text from pg_indexes where indexdef like '%lower(text)%'"))
                .hasSize(1);

        service.files.clear();
        service.link("return 1");
        assertThat(service.admin(VIEWS)).isEmpty();
        assertThat(service.admin("select proname::text from pg_proc where proname in ('f', 'stamp')"))
                .isEmpty();
    }

    @Test
    void theyRunAgainOnlyWhenSomethingChanged() {
        service.files.put("a.sql", "create view texts as\nselect * from notes");
        service.link("return 1");
        List<String> first = service.admin(IDENTITY);
        service.files.put("a.sql", "create view texts as\r\nselect * from notes");
        service.link("return 2");
        assertThat(service.admin(IDENTITY)).isEqualTo(first);

        service.declare(NOTES.formatted("stars: Int = 0"));
        assertThat(service.value("sql.list_as(\"Int\", \"select stars from texts\")"))
                .isEqualTo("[]");

        service.admin("drop view texts");
        service.link("return 3");
        assertThat(service.admin(VIEWS)).containsExactly("texts");
    }

    @Test
    void dataIsNeverDropped() {
        service.files.put("a.sql", """
                create or replace function twice(n int) returns int language sql immutable return n * 2;
                create table if not exists kept (id serial, n int, doubled int generated always as (twice(n)) stored);
                """);
        assertThat(service.value("sql.exec(\"insert into kept (n) values ($1)\", 21)"))
                .isEqualTo("1");

        service.files.clear();
        assertThat(service.value("sql.one_as(\"Int\", \"select doubled from kept\")"))
                .isEqualTo("42");
    }

    @Test
    void aTriggerMayWriteToAHandMadeTable() {
        service.files.put("a.sql", """
                create table if not exists seen (text text);
                create function see() returns trigger language plpgsql as 'begin insert into seen values (new.text); return new; end';
                create trigger see after insert on notes for each row execute function see();
                """);

        assertThat(service.run("system(tenant: \"a\") { return Note.create({ text: \"t\" }).text }"))
                .isEqualTo("'t'");
        assertThat(service.admin("select text from seen")).containsExactly("t");
    }

    @Test
    void errorsNameFileAndLineAndChangeNothing() {
        service.files.put("a.sql", "create view texts as select text from notes");
        service.link("return 1");
        List<String> before = service.admin(IDENTITY);
        service.declare(NOTES.formatted("stars: Int = 0"));
        service.files.put("b.sql", """
                create function broken() returns text language sql as $$
                  select txet from notes
                $$;
                create view follows as select broken();
                rollback;
                create view texts as select 1;
                """);

        assertThat(service.errors("return sql.exec(\"select * from follows\")"))
                .containsSubsequence("`txet`", "sql/b.sql:2:10", "sql/b.sql:5:1", "sql/b.sql:6:13", "3 errors");
        assertThat(service.admin(IDENTITY)).isEqualTo(before);
        assertThat(service.admin("select attname::text from pg_attribute where attname = 'stars'"))
                .isEmpty();
    }

    @Test
    void aHandMadeViewIsOpenOnlyIfItKeepsToThePolicies() {
        service.link("return 1");
        service.admin("create view every as table notes; create view own with (security_invoker) as table notes");

        assertThat(service.value("sql.exec(\"table own\")")).isEqualTo("0");
        assertThat(service.errors("return sql.exec(\"table every\")")).contains("permission denied for view every");
    }

    @Test
    void replicasThatStartAtOnceApplyThemOnce() {
        List<CompletableFuture<String>> starts = Stream.generate(
                        () -> CompletableFuture.supplyAsync(this::startReplica, task -> new Thread(task).start()))
                .limit(4)
                .toList();

        assertThat(starts).map(CompletableFuture::join).containsOnly("1");
    }

    private String startReplica() {
        try (SqlService replica = new SqlService(url, NOTES.formatted(""))) {
            replica.files.put(
                    "a.sql", "create table runs as select 1 as n; create view counted as select count(*) from runs");
            return replica.value("sql.one_as(\"Int\", \"table counted\")");
        }
    }
}
