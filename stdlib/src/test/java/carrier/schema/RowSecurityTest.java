package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Callers;
import carrier.database.Identity;
import carrier.program.Model;
import carrier.program.Program;
import carrier.schema.layout.Finders;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** What PostgreSQL itself lets a caller do, whatever the statement. */
class RowSecurityTest extends PolicyCase {
    private static final String OWNED = note("org: String  author: UUID  text: String  deleted_at: Time?") + """
            policy Note {
              tenant_field: org
              owner_field: author
              read: roles [viewer]
              write: roles [admin] or owner
              deleted: roles [admin, auditor]
            }
            """;
    private static final String TEXTS = "select text from notes order by id";
    private static final String VIOLATION = "row-level security";

    private void threeNotes() {
        apply(OWNED);
        for (Identity caller : List.of(ANN, BOB, EVE)) {
            write(caller, "insert into notes (text) values ('" + caller.name() + "')");
        }
    }

    @Test
    void showsEachCallerWhatTheRulesAllowInItsTenant() {
        threeNotes();

        assertThat(read(ANN, TEXTS)).containsExactly("ann");
        assertThat(read(ADMIN, TEXTS)).containsExactly("ann", "bob");
        assertThat(read(Callers.of("v", "b", "other", "viewer"), TEXTS)).containsExactly("eve");
        assertThat(read(Callers.of("admin", null, "admin"), TEXTS)).isEmpty();
        assertThat(read(Identity.ANONYMOUS, TEXTS)).isEmpty();
        assertThat(column(TEXTS)).containsExactly("ann", "bob", "eve");
    }

    @Test
    void keepsWritesToTheRulesAndTheTenant() {
        threeNotes();

        assertThat(write(Callers.of("v", "a", "viewer"), "delete from notes")).isZero();
        assertThat(write(ANN, "update notes set text = 'mine'")).isOne();
        assertDenied(ADMIN, "update notes set org = 'b'", VIOLATION);
        assertDenied(ADMIN, "insert into notes (org, text) values ('b', '')", VIOLATION);
        assertDenied(ANN, "update notes set author = '" + BOB.userId() + "'", VIOLATION);
        assertDenied(Callers.of("ann", null), "insert into notes (org, text) values ('', '')", VIOLATION);
        assertThat(write(ADMIN, "delete from notes")).isEqualTo(2);
        assertThat(column(TEXTS)).containsExactly("eve");
    }

    @Test
    void aCallerNeitherForgesNorChangesAnOwner() {
        threeNotes();
        String bob = "'" + BOB.userId() + "'";

        assertDenied(ADMIN, "insert into notes (author, text) values (" + bob + ", '')", VIOLATION);
        assertDenied(ADMIN, "update notes set author = " + bob, "may not write this row");
        assertThat(write(ADMIN, "update notes set author = author")).isEqualTo(2);

        run("update notes set author = " + bob);
        assertThat(read(BOB, TEXTS)).containsExactly("ann", "bob");
    }

    @Test
    void theOwnersTriggerIsRepairedAndFollowsThePolicy() {
        threeNotes();
        run("alter table notes disable trigger carrier_owner");

        assertThat(apply(OWNED)).singleElement().asString().contains("row security of table notes");
        assertDenied(ADMIN, "update notes set author = gen_random_uuid()", "only system may change the owner");

        apply(note("org: String  author: UUID") + BY_TENANT);
        assertThat(write(ADMIN, "update notes set author = gen_random_uuid()")).isEqualTo(2);
    }

    @Test
    void aDeletedRowNeedsBothRules() {
        threeNotes();
        run("update notes set deleted_at = now() where text = 'ann'");

        assertThat(read(ANN, TEXTS)).isEmpty();
        assertThat(write(ANN, "update notes set deleted_at = null")).isZero();
        assertThat(write(ANN, "delete from notes")).isZero();
        assertThat(read(Callers.of("x", "a", "auditor"), TEXTS)).isEmpty();
        assertThat(read(Callers.of("x", "a", "auditor", "viewer"), TEXTS)).containsExactly("ann", "bob");
    }

    @Test
    void aWriterOutsideTheDeletedRuleSoftDeletesInSql() {
        threeNotes();

        assertThat(write(ANN, "update notes set deleted_at = now() where text <> ''"))
                .isOne();
        assertThat(read(ANN, TEXTS)).isEmpty();
    }

    @Test
    void aTenantThatIsNoUuidHasNoRows() {
        apply(note("org: UUID") + BY_TENANT);
        Identity member = Callers.of("ann", UUID.randomUUID().toString());
        write(member, "insert into notes default values");

        assertThat(read(member, "select org from notes")).containsExactly(member.tenant());
        assertThat(read(ANN, "select org from notes")).isEmpty();
        assertDenied(ANN, "insert into notes default values", VIOLATION);
    }

    @Test
    void authenticatedAndSystemRulesNeedNoTenant() {
        apply(note("") + "policy Note { read: authenticated  write: system }");
        run("insert into notes default values");

        assertThat(read(ANN, "select id from notes")).containsExactly("1");
        assertThat(read(Identity.ANONYMOUS, "select id from notes")).isEmpty();
        assertDenied(Callers.of("x", "a", "system", "on"), "insert into notes default values", VIOLATION);
    }

    @Test
    void grantsRowsAndNothingElse() {
        apply(OWNED + "model Tag { id: Int }");
        run("create table elsewhere (id int)");

        assertThat(write(ANN, "insert into tags default values")).isOne();
        assertDenied(ADMIN, "truncate notes", "permission denied");
        assertDenied(ADMIN, "alter table notes disable row level security", "must be owner");
        assertDenied(ADMIN, "select from elsewhere", "permission denied");
        assertThat(column("select relname from pg_class where relnamespace = 'carrier'::regnamespace and relkind = 'r'"
                        + " and has_table_privilege('pg_database_owner', oid, 'select, insert, update, delete')"))
                .containsExactly("users");
        assertDenied(ADMIN, "delete from carrier.users", "permission denied");
    }

    @Test
    void rawSqlReachesTablesThatWereMadeByHand() {
        run("create table visits (id serial)");
        apply(OWNED + RAW_SQL);

        assertThat(write(ANN, "insert into visits default values")).isOne();
        assertDenied(ADMIN, "select from carrier.credentials", "permission denied");
    }

    @Test
    void showsTheUsersOfTheCallersTenant() {
        apply(OWNED);
        run("insert into carrier.users select gen_random_uuid(), '', coalesce(tenant, 'none'), tenant, now()"
                + " from unnest(array['a', 'b', null]) tenant");
        String names = "select name from carrier.users order by 1";

        assertThat(read(ANN, names)).containsExactly("a");
        assertThat(read(Identity.ANONYMOUS, names)).containsExactly("none");
        assertThat(column(names)).containsExactly("a", "b", "none");
    }

    @Test
    void uniquesHoldPerTenantUnlessGlobal() {
        apply(note("org: String  code: String @unique(ignore_case: true)  slug: String @unique(global: true)")
                + BY_TENANT);
        write(ANN, "insert into notes (code, slug) values ('x', '1')");
        write(EVE, "insert into notes (code, slug) values ('x', '2')");
        write(Callers.of("other", "A"), "insert into notes (code, slug) values ('x', '3')");

        assertDenied(BOB, "insert into notes (code, slug) values ('X', '4')", "duplicate key");
        assertDenied(EVE, "insert into notes (code, slug) values ('y', '1')", "duplicate key");
    }

    @Test
    void aParentIsInTheSameTenant() {
        apply("""
                model Org { id: String }
                policy Org { tenant_field: id }
                model Note {
                  id: Int
                  org: String @belongs_to(Org)
                  payer: String? @belongs_to(Org)
                  above: Int? @belongs_to(Note, on_delete: cascade)
                }
                """ + BY_TENANT);
        for (Identity caller : List.of(ANN, EVE)) {
            write(caller, "insert into orgs default values");
            write(caller, "insert into notes default values");
        }

        assertThat(write(ANN, "insert into notes (payer, above) values ('a', 1)"))
                .isOne();
        assertDenied(ANN, "insert into notes (above) values (2)", "foreign key");
        assertDenied(ANN, "insert into notes (payer) values ('b')", "check constraint");
        assertDenied(Callers.of("x", "c"), "insert into notes default values", "foreign key");
        write(ANN, "delete from notes where id = 1");
        assertThat(rows("notes", "org")).containsExactly("(b)");
    }

    @Test
    void theTenantMayBeTheKeyOfAChildOrItsReference() {
        apply("""
                model Site { id: UUID  org: UUID }
                policy Site { tenant_field: org }
                model Setting { id: UUID  site: UUID @belongs_to(Site) }
                policy Setting { tenant_field: id }
                """ + note("org: UUID @belongs_to(Site)") + BY_TENANT);

        assertThat(column("select pg_get_constraintdef(oid) from pg_constraint"
                        + " where confrelid = 'sites'::regclass order by 1"))
                .containsExactly(
                        "FOREIGN KEY (id, site) REFERENCES sites(org, id)",
                        "FOREIGN KEY (org, org) REFERENCES sites(org, id)");
    }

    @Test
    void indexesLeadWithTheTenantAndTheOwner() {
        apply(note("org: String @index  author: UUID  rank: Int @index  day: Date  above: Int? @belongs_to(Note)")
                + """
                policy Note { tenant_field: org  owner_field: author  write: owner }
                crud Note at "/notes" { list: public  list_defaults { sort: day } }
                """);

        assertThat(indexes("notes"))
                .containsExactlyInAnyOrder(
                        "btree (org, id)",
                        "btree (org, author, id)",
                        "btree (org, rank)",
                        "btree (org, day, id)",
                        "btree (org, author, day, id)",
                        "btree (above, org)");
    }

    @Test
    void aFinderGivesOnlyTheKeysThatItsCallerMayRead() {
        String declarations = OWNED + "crud Note at \"/notes\" { list: public  searchable { text } }";
        threeNotes();
        apply(declarations);
        Program program = Programs.of(declarations);
        Model model = program.models().get(0);
        String find = "select " + Finders.of(program, model).function(model.column("text"), Finders.Kind.TEXT)
                + "('%') order by 1";

        assertThat(read(ADMIN, find)).containsExactly("1", "2");
        assertThat(read(BOB, find)).containsExactly("2");
        assertThat(read(Identity.ANONYMOUS, find)).isEmpty();
        run("update notes set deleted_at = now()");
        assertThat(read(BOB, find)).isEmpty();
    }
}
