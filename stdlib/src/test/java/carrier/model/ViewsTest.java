package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.database.DatabaseProxy;
import carrier.database.Query;
import carrier.postgres.TestDatabase;
import carrier.program.Program;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewsTest {
    @AutoClose
    private static final DatabaseProxy PROXY = new DatabaseProxy(TestDatabase.create());

    @AutoClose
    private static final Sandbox STUDIO = new Sandbox("""
            auth jwt Auth { issuer: "a" audience: "a" secret: "s" }
            type Code = distinct String
            model Client { id: Code  pin: Int = 7 @hidden  deleted_at: Time? }
            model Project { id: Int  name: String  client: Code? @belongs_to(Client)  up: Int? @belongs_to(Project) }
            model Task { id: String  project: Int @belongs_to(Project)  hours: Int = 1  deleted_at: Time? }
            model Brief { id: UUID  project: Int @unique @belongs_to(Project)  text: String }
            model Tag { id: UUID  word: String }
            model Label { id: Int  project: Int @belongs_to(Project)  tag: UUID @belongs_to(Tag) }

            model Diary { id: Int  org: String  owner: UUID  name: String }
            policy Diary { tenant_field: org  owner_field: owner  read: owner  write: owner }
            model Note { id: Int  org: String  owner: UUID  diary: Int @belongs_to(Diary)  name: String }
            policy Note { tenant_field: org  owner_field: owner  read: owner  write: owner }

            type Named { name: String }
            type Tasks { tasks: { id: String }[] @via(Task.project) }
            type Buyer { buyer: { id: Code }? @via(Project.client) }
            type Both { ...Tasks  ...Buyer }
            type Whole { buyer: Client? @via(Project.client) }
            type Family { above: Named? @via(Project.up)  below: Named[] @via(Project.up) }
            type Briefed { brief: { text: String }? @via(Brief.project) }
            type Tagged { labels: { of: { word: String } @via(Label.tag) }[] @via(Label.project) }
            type Deep { projects: Tasks[] @via(Project.client) }
            type Siblings { of: Tasks @via(Task.project) }
            type Widened { hours: Decimal?  late: Bool = true }
            type Notes { notes: Named[] @via(Note.diary) }
            type Within { within: Named? @via(Note.diary) }
            """, PROXY.url(), 1);

    @BeforeAll
    static void fill() {
        STUDIO.actAs("ada", "acme").run("""
                Client.bulk_insert([{ id: Code("c") }, { id: Code("gone") }])
                Project.create({ name: "one", client: Code("c") })
                Project.bulk_insert([{ name: "two", up: 1, client: Code("c") }, { name: "three", up: 1 }])
                Task.bulk_insert([{ id: "b", project: 1 }, { id: "x", project: 1 }, { id: "a", project: 1 }])
                Task.create({ id: "d", project: 2 })
                Task.delete("x")
                Brief.create({ project: 1, text: "short" })
                let tag = Tag.create({ word: "red" }).id
                Label.bulk_insert([{ project: 1, tag: tag }, { project: 2, tag: tag }])
                Diary.create({ name: "ada's" })
                Note.create({ diary: 1, name: "own" })
                Project.create({ name: "crowded" })
                Task.bulk_insert(array.map(array.range(0, 400), n => { id: "n${n}", project: 4 }))
                Project.create({ name: "orphan", client: Code("gone") })
                """);
        STUDIO.actAs("bob", "acme").run("Note.create({ diary: 1, name: \"bob's\" })");
        STUDIO.sql(work -> work.execute(Query.script("update clients set deleted_at = now() where id = 'gone'")));
    }

    @BeforeEach
    void actAsAda() {
        STUDIO.actAs("ada", "acme");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Project.get(1, as: "Named")                    | 1 | {name:one}
            Project.get(1, as: "Tasks")                    | 2 | {tasks:[{id:a},{id:b}]}
            Project.get(3, as: "Both")                     | 2 | {tasks:[],buyer:null}
            Project.get(5, as: "Buyer")                    | 2 | {buyer:null}
            Project.get(1, as: "Whole")                    | 2 | {buyer:{id:c,deleted_at:null}}
            Project.get(1, as: "Whole").buyer?.pin         | 2 | 7
            Project.find({ name: "two" }, as: "Both")      | 3 | {tasks:[{id:d}],buyer:{id:c}}
            Project.find({ name: "none" }, as: "Both")     | 1 | null
            Project.all({ name: "none" }, as: "Both")      | 1 | []
            Project.all(limit: 3, as: "Buyer")             | 2 | [{buyer:{id:c}},{buyer:{id:c}},{buyer:null}]
            Project.get(1, as: "Family")                   | 2 | {above:null,below:[{name:two},{name:three}]}
            Project.get(2, as: "Family")                   | 3 | {above:{name:one},below:[]}
            Project.all(limit: 2, as: "Briefed")           | 2 | [{brief:{text:short}},{brief:null}]
            Project.all(limit: 2, as: "Tagged")            | 3 | [{labels:[{of:{word:red}}]},{labels:[{of:{word:red}}]}]
            Project.get(3, as: "Tagged")                   | 2 | {labels:[]}
            Client.all(as: "Deep")                         | 3 | [{projects:[{tasks:[{id:a},{id:b}]},{tasks:[{id:d}]}]}]
            Task.get("x", scope: "all", as: "Siblings")    | 3 | {of:{tasks:[{id:a},{id:b}]}}
            Task.get("a", as: "Widened")                   | 1 | {hours:1,late:true}
            Project.search(per_page: 1, as: "Both").items  | 3 | [{tasks:[],buyer:null}]
            Project.search(as: "Named").page_info.total    | 1 | 5
            Diary.get(1, as: "Notes")                      | 2 | {notes:[{name:own}]}
            Note.all(as: "Within")                         | 2 | [{within:{name:ada's}}]
            """)
    void eachViaIsOneRoundTripAtMost(String call, int trips, String json) {
        List<String> results = new ArrayList<>();
        assertThat(PROXY.roundTripsOf(() -> results.add(unquoted("return " + call))))
                .isEqualTo(trips);
        assertThat(results).containsExactly(json);
    }

    @Test
    void nestedRowsKeepToTheirOwnPolicy() {
        STUDIO.actAs("bob", "acme");
        assertThat(unquoted("return Note.all(as: \"Within\")")).isEqualTo("[{within:null}]");
        assertThat(STUDIO.refusal("Diary.get(1, as: \"Notes\")")).isEqualTo("404 not_found");

        STUDIO.actAs(null, null);
        assertThat(unquoted("system { return Diary.all(as: \"Notes\") }"))
                .isEqualTo("[{notes:[{name:own},{name:bob's}]}]");
        assertThat(unquoted("system(tenant: \"other\") { return Diary.all(as: \"Notes\") }"))
                .isEqualTo("[]");
    }

    @Test
    void aViewSeesWhatItsTransactionWrote() {
        assertThat(unquoted("""
                transaction {
                  let id = Brief.create({ project: 3, text: "draft" }).id
                  let seen = Project.get(3, as: "Briefed")
                  Brief.delete(id)
                  return seen
                }""")).isEqualTo("{brief:{text:draft}}");
    }

    @Test
    void aViewIsAPlainTypeToo() {
        assertThat(unquoted("let made: Tasks = { tasks: Task.all({ project: 2 }) }  return made"))
                .isEqualTo("{tasks:[{id:d}]}");
    }

    /** Only 401 nested rows are read, but each task holds the project with all 400. */
    @Test
    void tooManyNestedRowsFailTheRead() {
        String code = "return array.length(Task.all({ project: 4 }, limit: %d, as: \"Siblings\"))";
        assertThat(STUDIO.run(code.formatted(249))).isEqualTo("249");

        Program program = STUDIO.checked(code.formatted(250));
        RecordValue none = RecordValue.EMPTY;
        assertThatThrownBy(() -> STUDIO.work(
                        program, work -> program.routes().get(0).handler().call(work, none, none, none, null)))
                .isInstanceOfSatisfying(Failure.class, failure -> {
                    assertThat(failure.code()).isEqualTo("value_too_large");
                    assertThat(failure.getMessage()).contains("Task as Siblings would nest more than 100,000 rows");
                });
    }

    private static String unquoted(String code) {
        return STUDIO.run(code).replace("\"", "");
    }
}
