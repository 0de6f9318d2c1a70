package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import carrier.postgres.TestDatabase;
import carrier.value.Failure;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyCallsTest {
    @AutoClose
    private static final Sandbox OFFICE = new Sandbox("""
            model Folder { id: String  org: String  deleted_at: Time? }
            policy Folder { tenant_field: org  read: roles [viewer]  write: roles [chief]  deleted: roles [keeper] }
            model Note {
              id: String
              org: String
              author: UUID
              title: String? @unique(ignore_case: true)
              slug: String? @unique(global: true)
              folder: String? @belongs_to(Folder, on_delete: cascade)
              price: Decimal? @index
              tags: String[] = []
              version: Int @version
              deleted_at: Time?
            }
            policy Note { tenant_field: org  owner_field: author  read: owner or roles [viewer]  write: owner  deleted: roles [keeper] }
            crud Note at "/notes" { list: public  filters { tags: contains  price: range }  searchable { title slug } }
            model Lock { id: Int  org: String  folder: String @belongs_to(Folder) }
            policy Lock { tenant_field: org  write: roles [keeper]  read: roles [keeper] }
            model Link { id: Int  folder: String @belongs_to(Folder) }
            model Org { id: UUID  name: String }
            policy Org { tenant_field: id }
            model Desk { id: Int  org: UUID  lender: UUID @belongs_to(Org) }
            policy Desk { tenant_field: org }
            model Profile { id: String  bio: String }
            policy Profile { owner_field: id  write: owner }
            """, TestDatabase.createForPlainOwner(), 4);

    private static final String ORG = "0a000000-0000-4000-8000-000000000000";

    @BeforeEach
    void furnish() {
        OFFICE.empty();
        OFFICE.actAs("eve", "b", "chief").run("Folder.create({ id: \"theirs\" })");
        OFFICE.run("Note.create({ id: \"far\", title: \"Plan\", slug: \"far\", price: 5, tags: [\"x\"] })");
        OFFICE.actAs("boss", "a", "chief").run("Folder.create({ id: \"ours\" })");
        OFFICE.actAs("ann", "a")
                .run("Note.create({ id: \"n\", title: \"Plan\", folder: \"ours\", price: 5, tags: [\"x\"] })");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Note.patch(\"n\", { title: \"t\" })",
                "Note.patch(\"n\", { folder: \"none\" }, expected_version: 9)",
                "Note.delete(\"n\")",
                "Note.restore(\"n\")",
                "transaction { Note.get_for_update(\"n\") }"
            })
    void anUnseenRowIsMissingAndAnUnwritableOneForbidden(String call) {
        assertThat(OFFICE.actAs("ann", "b", "viewer").refusal(call)).isEqualTo("404 not_found");
        assertThat(OFFICE.actAs("bob", "a").refusal(call)).isEqualTo("404 not_found");
        assertThat(OFFICE.actAs("bob", "a", "viewer").refusal(call)).isEqualTo("403 forbidden");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Note.create({ id: \"m\" })",
                "Note.bulk_insert([{ id: \"m\" }])",
                "Note.upsert({ id: \"n\" }, on: [\"id\"])",
                "Note.patch(\"n\", {})",
                "Note.update_all({}, {})",
                "Note.delete_all({})",
                "Note.restore(\"n\")"
            })
    void withNoTenantNothingIsSeenOrWritten(String call) {
        assertThat(OFFICE.actAs("ann", null, "viewer").refusal(call)).isEqualTo("403 forbidden");
        assertThat(OFFICE.value("Note.count({})")).isEqualTo("0");
    }

    @Test
    void aRefusalGivesTheLogItsReason() {
        assertThatExceptionOfType(Failure.class)
                .isThrownBy(() -> OFFICE.actAs("bob", "a", "viewer").run("transaction { Note.get_for_update(\"n\") }"))
                .satisfies(
                        failure -> assertThat(failure.reason()).contains("`write` rule of Note", "`get_for_update`"));
        assertThatExceptionOfType(Failure.class)
                .isThrownBy(() -> OFFICE.actAs("bob", "a").run("Folder.create({ id: \"new\" })"))
                .satisfies(failure -> assertThat(failure.reason()).isEqualTo("You may not create rows of Folder"));
    }

    @Test
    void anUpsertChangesOnlyARowThatTheCallerMayWrite() {
        String upsert = "Note.upsert({ id: \"m\", title: \"PLAN\", folder: \"none\" }, on: [\"title\"])";
        assertThat(OFFICE.actAs("bob", "a", "viewer").refusal(upsert)).isEqualTo("403 forbidden");
        assertThat(OFFICE.actAs("bob", "a").refusal("Note.upsert({ id: \"n\" }, on: [\"id\"])"))
                .isEqualTo("409 conflict id");

        String global = "Note.upsert({ id: \"m\", slug: \"far\" }, on: [\"slug\"])";
        assertThat(OFFICE.actAs("eve", "a").refusal(global)).isEqualTo("409 conflict slug");
        assertThat(OFFICE.refusal("system { " + global + " }")).isEqualTo("409 conflict slug");

        assertThat(OFFICE.actAs("ann", "a")
                        .value("Note.upsert({ id: \"m\", title: \"PLAN\" }, on: [\"org\", \"title\"]).id"))
                .isEqualTo("\"n\"");
    }

    @Test
    void onlySystemNamesATenantOrAnOwner() {
        String named = "return Note.create({ id: \"%s\", org: \"b\", author: uuid.parse(\"" + ORG + "\") })";
        assertThat(OFFICE.run(named.formatted("1"))).contains("\"org\":\"a\"").doesNotContain(ORG);
        assertThat(OFFICE.run("system { " + named.formatted("2") + " }")).contains("\"org\":\"b\"", ORG);
        assertThat(OFFICE.refusal("system(tenant: \"c\") { " + named.formatted("3") + " }"))
                .isEqualTo("403 forbidden");
        assertThat(OFFICE.run("system(tenant: \"c\") { return Note.create({ id: \"4\" }).org }"))
                .isEqualTo("\"c\"");
        assertThat(OFFICE.run("system { return Note.create({ id: \"5\" }).org }"))
                .isEqualTo("\"a\"");
        assertThat(OFFICE.actAs(null, null).refusal("system { Note.bulk_insert([{ id: \"6\" }]) }"))
                .isEqualTo("422 validation_failed [0].org [0].author");
        assertThat(OFFICE.run("system(tenant: \"b\") { return Note.count({}) }"))
                .isEqualTo("2");
    }

    @Test
    void systemFoundsATenantUnderANewKey() {
        String signUp = "system { return Org.create({ name: \"Acme\" }).id }";

        assertThat(OFFICE.actAs(null, null).run(signUp)).doesNotContain(ORG);
        assertThat(OFFICE.actAs("ann", ORG).run(signUp)).doesNotContain(ORG);
        assertThat(OFFICE.run("system { return Org.count({}) }")).isEqualTo("2");
    }

    @Test
    void theTenantOrTheOwnerMayBeTheKey() {
        assertThat(OFFICE.refusal("Org.create({ name: \"no UUID\" })")).isEqualTo("403 forbidden");
        assertThat(OFFICE.value("Org.all()")).isEqualTo("[]");
        assertThat(OFFICE.actAs("ann", ORG).value("Org.create({ name: \"Acme\" }).id"))
                .contains(ORG);
        assertThat(OFFICE.refusal("Org.create({ name: \"Again\" })")).isEqualTo("409 conflict id");

        OFFICE.run("Profile.create({ bio: \"old\" })");
        assertThat(OFFICE.value("Profile.upsert({ bio: \"new\" }, on: [\"id\"]).bio"))
                .isEqualTo("\"new\"");
        assertThat(OFFICE.value("Profile.count({})")).isEqualTo("1");
        assertThat(OFFICE.actAs("bob", ORG).value("Profile.count({})")).isEqualTo("0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Note.create({ id: "m", folder: "%s" })                   | folder
            Note.bulk_insert([{ id: "l" }, { id: "m", folder: "%s" }]) | [1].folder
            Note.upsert({ id: "m", folder: "%s" }, on: ["id"])       | folder
            Note.patch("n", { folder: "%s" })                        | folder
            Note.update_all({}, { folder: "%s" })                    | folder
            Link.create({ folder: "%s" })                            | folder
            """)
    void aParentMustBeLiveAndInTheTenantButNeedNotBeVisible(String call, String field) {
        OFFICE.actAs("boss", "a", "chief")
                .run("Folder.bulk_insert([{ id: \"gone\" }, { id: \"new\" }])\nFolder.delete(\"gone\")");
        OFFICE.actAs("ann", "a");
        assertThat(OFFICE.refusal(call.formatted("theirs"))).isEqualTo("422 validation_failed " + field);
        assertThat(OFFICE.refusal(call.formatted("gone"))).isEqualTo("422 validation_failed " + field);
        OFFICE.run(call.formatted("new"));
        assertThat(OFFICE.value("Note.count({ folder: \"new\" }) + Link.count({})"))
                .isEqualTo("1");
    }

    @Test
    void systemCannotJoinTwoTenants() {
        assertThat(OFFICE.refusal("""
                system {
                  transaction { Desk.create({ org: uuid.new(), lender: Org.create({ id: uuid.new(), name: "A" }).id }) }
                }""")).isEqualTo("422 validation_failed lender");
        assertThat(OFFICE.refusal("system { Note.patch(\"n\", { folder: \"theirs\" }) }"))
                .isEqualTo("422 validation_failed folder");
    }

    @Test
    void unseenChildrenHoldTheirParentOrFollowIt() {
        OFFICE.actAs("kim", "a", "keeper").run("Lock.create({ folder: \"ours\" })");
        assertThat(OFFICE.actAs("boss", "a", "chief").refusal("Folder.delete(\"ours\")"))
                .isEqualTo("409 conflict");

        OFFICE.run("system { Lock.delete_all({}) }\nFolder.delete(\"ours\")");
        assertThat(OFFICE.refusal("Folder.restore(\"ours\")")).isEqualTo("404 not_found");
        assertThat(OFFICE.actAs("ann", "a").value("Note.count({})")).isEqualTo("0");

        OFFICE.actAs("boss", "a", "chief", "keeper").run("Folder.restore(\"ours\")");
        assertThat(OFFICE.actAs("ann", "a").value("Note.count({})")).isEqualTo("1");
    }

    @Test
    void aWriterLosesSightOfWhatItDeletesAtOnce() {
        assertThat(OFFICE.run("transaction { Note.delete(\"n\")\nreturn Note.count({}, scope: \"all\") }"))
                .isEqualTo("0");
        assertThat(OFFICE.actAs("ann", "a", "keeper").value("Note.count({}, scope: \"deleted\")"))
                .isEqualTo("1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Note.search(q: "pla an", tags: "x", min_price: 5, max_price: 5).page_info.total | 1
            Note.search(q: "far").page_info.total            | 0
            Note.count({ price: { gt: 4 } })                 | 1
            Note.count({ price: { lt: 5 } })                 | 0
            Note.count({ price: { in: [5, 6] } })            | 1
            Note.update_all({ price: 5 }, { tags: [] })      | 1
            Note.delete_all({ title: { contains: "LA" } })   | 1
            """)
    void comparisonsThatNeedAFinderGiveTheCallersRows(String call, String count) {
        assertThat(OFFICE.value(call)).isEqualTo(count);
    }
}
