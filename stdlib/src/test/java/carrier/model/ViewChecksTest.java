package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewChecksTest {
    private static final String MODELS = """
            auth jwt Auth { issuer: "a" audience: "a" secret: "s" }
            model Team { id: Int  name: String  pin: Int @hidden  lead: UUID @belongs_to(auth.User) }
            model Club { id: Int  deleted_at: Time? }
            model Town { id: Int }
            policy Town { read: authenticated  write: system }
            model Kit { id: Int  team: Int @unique @belongs_to(Team) }
            model Player {
              id: Int  team: Int @belongs_to(Team)  club: Int @belongs_to(Club)  town: Int @belongs_to(Town)
              coach: Int? @belongs_to(Player)
            }
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Team   | nmae: String                             | it has no field `nmae`         | did you mean `name`?
            Team   | age: Int?                                | it has no field `age`          | give it a default
            Team   | name: Int                                | `name` is `String`, not `Int`  | `name: String`
            Team   | pin: Int                                 | `pin` is hidden                | leave it out
            Player | of: { pin: Int } @via(Player.team)       | `pin` is hidden                | leave it out
            Team   | all: Player[]                            | it has no field `all`          | `@via(Player.team)`
            Team   | all: Player[] @via(Playr.team)           | there is no model `Playr`      | did you mean `Player`?
            Team   | all: Player[] @via(Player.tema)          | `Player` has no field `tema`   | did you mean `team`?
            Team   | all: Player[] @via(Player.id)            | no `@belongs_to` to follow     | `team`
            Team   | all: Player[] @via(team)                 | takes a model's field          | @via(Task.project_id)
            Team   | all: Player[] @via                       | takes a model's field          | @via(Task.project_id)
            Team   | all: Int[] @via(Player.team)             | gives rows, not `Int[]`        | `T[]`
            Team   | all: Playr[] @via(Player.team)           | there is no type `Playr`       | did you mean `Player`?
            Team   | all: Player[] @vai(Player.team)          | no annotation `@vai`           | did you mean `@via`?
            Team   | one: Player? @via(Player.team)           | must be an array               | `one: Player[]`
            Team   | kit: Kit @via(Kit.team)                  | there may be no such `Kit`     | `kit: Kit?`
            Team   | all: Club[] @via(Player.club)            | is read from `Team`            | nest a type for each step
            Team   | by: { id: UUID } @via(Team.lead)         | belongs to `auth.User`         | in a model
            Player | of: Team[] @via(Player.team)             | cannot be an array             | `of: Team?`
            Player | of: Player @via(Player.coach)            | `Player.coach` may be `null`   | `of: Player?`
            Player | of: Club @via(Player.club)               | may be soft-deleted            | `of: Club?`
            Player | of: Town @via(Player.town)               | may hide the row               | `of: Town?`
            Player | all: V[] @via(Player.coach)              | `V` is nested in itself        | a type of its own
            """)
    void aViewThatDoesNotFitIsOneError(String model, String fields, String message, String help) {
        assertOneError(
                "type V { " + fields + " }", model + ".all(as: \"V\")  " + model + ".get(1, as: \"V\")", message, help);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model M { id: Int  of: Team? @via(Kit.team) }  | ''                       | is not for a model  | `as:`
            type V { of: Team @via(Kit.team) } model M { id: Int ...V } | ''          | cannot store `of`   | without
            event E { of: Team @via(Kit.team) }            | ''                       | nothing would follow | `as:`
            route PUT "/a" public { input: { of: Kit @via(Kit.team) } handler {} } | '' | nothing would follow | `as:`
            type V { of: Team @via(Kit.tema) }             | ''                       | has no field `tema` | `team`
            ''                                             | Kit.all(as: "Kit[]")     | as `Kit[]`          | one row
            ''                                             | Kit.all(as: "Int")       | as `Int`            | ...Kit
            ''                                             | Kit.all(as: Kit)         | in a plain string   | quotes
            ''                                             | Kit.count({}, as: "Kit") | no parameter `as`   | takes
            type V { id: Int }                             | Kit.get(1, as: "V").team | no field `team`     | ''
            crud Kit at "/k" { as: Team2  get: public }    | ''                       | no type `Team2`     | `Team`
            crud Kit at "/k" { as: Kit  as: Kit  get: public } | ''                   | given twice         | remove
            crud Town at "/t" { as: Club  get: public }    | ''                       | `deleted_at`        | default
            """)
    void aMisplacedViaOrAsIsOneError(String declarations, String code, String message, String help) {
        assertOneError(declarations, code.isEmpty() ? "" : "let _x = " + code, message, help);
    }

    private static void assertOneError(String declarations, String code, String message, String help) {
        Diagnostics diagnostics = new Diagnostics();
        assertThat(Sandbox.check(MODELS + declarations, code, diagnostics)).isNull();
        assertThat(diagnostics.errorCount()).as(diagnostics.all().toString()).isEqualTo(1);
        assertThat(diagnostics.all()).anySatisfy(error -> {
            assertThat(error.message()).contains(message);
            assertThat(error.help()).contains(help);
        });
    }
}
