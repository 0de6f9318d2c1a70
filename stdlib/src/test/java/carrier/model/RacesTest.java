package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In each race the second call starts while the first has not committed, and is seen to wait for it. */
class RacesTest {
    private static final String DELETE = "Team.delete(\"t\")";

    @AutoClose
    private static final Sandbox CLUB = new Sandbox("""
            model Team { id: String  name: String = ""  deleted_at: Time? }
            model Player {
              id: String
              team: String? @belongs_to(Team)
              version: Int @version
              deleted_at: Time?
            }
            model Kit { id: String  team: String @belongs_to(Team, on_delete: cascade)  deleted_at: Time? }
            """);

    @BeforeEach
    void found() {
        CLUB.empty();
        CLUB.run("""
                Team.create({ id: "t" })
                Player.bulk_insert([{ id: "free" }, { id: "retired", team: "t" }])
                Player.delete("retired")
                """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Player.create({ id: \"p\", team: \"t\" })",
                "Player.bulk_insert([{ id: \"p\", team: \"t\" }])",
                "Player.upsert({ id: \"free\", team: \"t\" }, on: [\"id\"])",
                "Player.patch(\"free\", { team: \"t\" })",
                "Player.update_all({}, { team: \"t\" })",
                "Player.restore(\"retired\")"
            })
    void ofANewChildAndASoftDeleteOnlyTheFirstSucceeds(String join) {
        assertThat(CLUB.race(DELETE, join)).matches("422 validation_failed .*team");
        found();
        assertThat(CLUB.race(join, DELETE)).isEqualTo("409 conflict");
    }

    @Test
    void aCascadeTakesTheChildThatItWaitedFor() {
        CLUB.race("Kit.create({ id: \"k\", team: \"t\" })", DELETE);
        assertThat(CLUB.value("Kit.count({}, scope: \"deleted\")")).isEqualTo("1");
    }

    @Test
    void aNewChildDoesNotHoldUpAChangeToItsParent() {
        CLUB.whileUncommitted(
                "Player.create({ id: \"p\", team: \"t\" })",
                () -> assertThat(CLUB.value("Team.patch(\"t\", { name: \"n\" }).name"))
                        .isEqualTo("\"n\""));
    }

    @Test
    void ofTwoChangesToOneVersionTheSecondIsStale() {
        String patch = "Player.patch(\"free\", {}, expected_version: 1)";
        assertThat(CLUB.race(patch, patch)).isEqualTo("409 version_conflict version");
    }

    @Test
    void twoUpsertsMakeOneRow() {
        String upsert = "return Player.upsert({ id: \"p\" }, on: [\"id\"]).version";
        assertThat(CLUB.race(upsert, upsert)).isEqualTo("2");
    }

    @Test
    void aLockedRowIsReadAfterItsHoldersChange() {
        String lock = "transaction { return Team.get_for_update(\"t\").name }";
        assertThat(CLUB.race("Team.patch(\"t\", { name: \"n\" })", lock)).isEqualTo("\"n\"");
    }
}
