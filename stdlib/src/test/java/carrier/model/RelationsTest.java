package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RelationsTest {
    private static final String LIVE_NODES = "array.map(Node.all(), node => node.id)";

    @AutoClose
    private static final Sandbox TREE = new Sandbox("""
            model Site { id: String  owner: UUID? @belongs_to(auth.User) }
            model Folder { id: String  site: String? @belongs_to(Site)  deleted_at: Time? }
            model Node {
              id: String
              folder: String? @belongs_to(Folder, on_delete: cascade)
              above: String? @belongs_to(Node, on_delete: cascade)
              name: String? @unique
              deleted_at: Time?
            }
            model Pin { id: String  node: String @belongs_to(Node)  deleted_at: Time? }
            model Star { id: String  node: String @belongs_to(Node, on_delete: cascade) }
            model Remark {
              id: String
              node: String @belongs_to(Node, on_delete: cascade)
              star: String? @belongs_to(Star)
            }
            model Banner { id: String  site: String @belongs_to(Site, on_delete: cascade)  deleted_at: Time? }
            """);

    @BeforeEach
    void plant() {
        TREE.empty();
        TREE.run("""
                Site.create({ id: "s" })
                Folder.bulk_insert([{ id: "f", site: "s" }, { id: "g" }, { id: "gone" }])
                Folder.delete("gone")
                Node.bulk_insert([{ id: "c", above: "b" }, { id: "b", above: "a", name: "n" }, { id: "a", folder: "f" }])
                """);
    }

    @Test
    void aMissingOrDeletedParentIsNamedOnEveryWrite() {
        String bad = "folder: \"gone\", above: \"none\"";
        for (String call : new String[] {
            "create({ id: \"x\", %s })",
            "upsert({ id: \"a\", %s }, on: [\"id\"])",
            "patch(\"a\", { %s })",
            "update_all({}, { %s })"
        }) {
            assertThat(TREE.refusal("Node." + call.formatted(bad))).isEqualTo("422 validation_failed folder above");
        }
        assertThat(TREE.refusal("Node.bulk_insert([{ id: \"x\", folder: \"f\" }, { id: \"y\", folder: \"gone\" }])"))
                .isEqualTo("422 validation_failed [1].folder");
        assertThat(TREE.refusal("Folder.create({ id: \"x\", site: \"none\" })"))
                .isEqualTo("422 validation_failed site");
    }

    @Test
    void aSoftDeleteCascadesToAnyDepthAndARestoreUndoesJustThat() {
        TREE.run("Node.create({ id: \"d\", above: \"a\" }) Node.delete(\"d\")");
        TREE.advanceClock();
        assertThat(TREE.value("[Folder.delete_all({ id: \"f\" }), " + LIVE_NODES + "]"))
                .isEqualTo("[1,[]]");
        assertThat(TREE.refusal("Node.restore(\"b\")")).isEqualTo("422 validation_failed above");
        TREE.run("Folder.restore(\"f\")");
        assertThat(TREE.value(LIVE_NODES)).isEqualTo("[\"a\",\"b\",\"c\"]");
    }

    @Test
    void aRestoreLeavesAChildWhoseOtherParentIsDeleted() {
        TREE.run("Node.patch(\"b\", { folder: \"g\" }) Folder.delete(\"f\")");
        TREE.advanceClock();
        TREE.run("Folder.delete(\"g\") Folder.restore(\"f\")");
        assertThat(TREE.value(LIVE_NODES)).isEqualTo("[\"a\"]");
    }

    @Test
    void aCycleIsDeletedAndRestoredWhole() {
        TREE.run("Node.patch(\"a\", { above: \"c\" }) Node.create({ id: \"own\", above: \"own\" })");
        TREE.run("Node.delete(\"b\") Node.delete(\"own\")");
        assertThat(TREE.value(LIVE_NODES)).isEqualTo("[]");
        TREE.run("Node.restore(\"c\") Node.restore(\"own\")");
        assertThat(TREE.value(LIVE_NODES)).isEqualTo("[\"a\",\"b\",\"c\",\"own\"]");
    }

    @Test
    void aLiveChildAtAnyDepthStopsASoftDelete() {
        TREE.run("Pin.create({ id: \"p\", node: \"c\" }) Star.create({ id: \"s\", node: \"a\" })");
        assertThat(TREE.refusal("Folder.delete(\"f\")")).isEqualTo("409 conflict");
        assertThat(TREE.refusal("Node.delete_all({})")).isEqualTo("409 conflict");
        assertThat(TREE.run("transaction { try { Folder.delete(\"f\") } catch error { } } return Node.count({})"))
                .isEqualTo("3");
        TREE.run("Pin.delete(\"p\") Folder.delete(\"f\")");
        assertThat(TREE.refusal("Pin.restore(\"p\")")).isEqualTo("422 validation_failed node");
    }

    @Test
    void aCascadeErasesChildrenThatCannotBeSoftDeleted() {
        TREE.run("Star.create({ id: \"s\", node: \"a\" }) Remark.create({ id: \"r\", node: \"c\", star: \"s\" })");
        TREE.run("Folder.delete(\"f\")");
        assertThat(TREE.value("Star.count({}) + Remark.count({})")).isEqualTo("0");
    }

    @Test
    void aSoftDeletedChildHoldsAParentThatWouldBeGoneForGood() {
        TREE.run("Banner.create({ id: \"b\", site: \"s\" }) Banner.delete(\"b\") Folder.delete(\"f\")");
        assertThat(TREE.refusal("Site.delete(\"s\")")).isEqualTo("409 conflict");
        TREE.run("Folder.restore(\"f\") Folder.patch(\"f\", { site: null }) Site.delete(\"s\")");
        assertThat(TREE.value("Banner.count({}, scope: \"all\")")).isEqualTo("0");
    }

    @Test
    void aMissingUserIsNamed() {
        assertThat(TREE.refusal("Site.create({ id: \"x\", owner: uuid.new() })"))
                .isEqualTo("422 validation_failed owner");
    }

    @Test
    void aRestoreIsRefusedWholeIfAUniqueValueWasTaken() {
        TREE.run("Folder.delete(\"f\") Node.create({ id: \"x\", name: \"n\" })");
        assertThat(TREE.refusal("Folder.restore(\"f\")")).isEqualTo("409 conflict name");
        assertThat(TREE.refusal("Folder.restore(\"g\")")).isEqualTo("409 conflict");
        assertThat(TREE.refusal("Folder.restore(\"none\")")).isEqualTo("404 not_found");
    }
}
