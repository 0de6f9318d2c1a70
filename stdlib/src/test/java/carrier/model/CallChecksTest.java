package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallChecksTest {
    private static final String MODELS = """
            enum Mood { calm }
            model Note {
              id: UUID  title: String @unique  rank: Int?  mood: Mood = calm  pin: String = "" @hidden  created_at: Time
            }
            model Line { id: Int }
            fn maybe() -> String? { return null }
            """;

    @Test
    void aCascadeThatNoRestoreUndoesIsWarnedOf() {
        Diagnostics diagnostics = new Diagnostics();
        Sandbox.check("""
                model Post { id: Int  deleted_at: Time? }
                model Like { id: Int  post: Int @belongs_to(Post, on_delete: cascade) }
                model Reply { id: Int  post: Int @belongs_to(Post, on_delete: cascade)  deleted_at: Time? }
                """, "", diagnostics);
        assertThat(diagnostics.all())
                .extracting(Diagnostic::message)
                .containsExactly("a soft delete of `Post` deletes its rows of `Like` for good");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Note.count({ titel: "a" })                  | `Note` has no field `titel`             | did you mean `title`?
            Note.count({ rank: { mni: 1 } })            | `mni` is not an operator of `where`     | did you mean `min`?
            Note.count({ mood: { min: calm } })         | `min` does not apply to `mood`          | `not` and `in`
            Note.count({ rank: { contains: 1 } })       | `contains` does not apply to `rank`     | `min`
            Note.count({ rank: {} })                    | the condition on `rank` is empty        | give a value
            Note.count({ title: null })                 | `title` is never `null`                 | remove
            Note.count({ title: maybe() })              | may be null                             | ''
            Note.count({ title: { not: maybe() } })     | may be null                             | ''
            Note.count({ title: { in: [maybe()] } })    | `String?[]`                             | ''
            Note.count({ rank: { min: null } })         | `null`                                  | ''
            Note.count({ rank: "1" })                   | `String`                                | ''
            Note.delete_all({ ...{ title: "a" } })      | cannot spread                           | name each field
            Note.delete_all(Note.all()[0])              | `where` must be a record literal        | { id: value }
            Note.all(sort: "rnak")                      | `sort` cannot be `rnak`                 | did you mean `rank`?
            Note.all(sort: "pin")                       | `sort` cannot be `pin`                  | `title`
            Note.all(direction: "down")                 | `direction` cannot be `down`            | `asc` and `desc`
            Note.all(sort: "rank", after: uuid.new())   | `after` goes on in key order            | `offset`
            Line.get(1, scope: "gone")                  | `scope` cannot be `gone`                | `deleted`
            Note.search(sort: "x")                      | `sort` cannot be `x`                    | ''
            Note.search(q: "a")                         | no searchable fields                    | searchable { name }
            Note.upsert({ title: "a" }, on: ["rank"])   | must name the fields of a unique key    | `["id"]` and `["title"]`
            Line.upsert({}, on: ["id"])                 | must name the fields of a unique key    | `@unique`
            Line.restore(1)                             | `Line` is not soft-deleted              | deleted_at: Time?
            Line.create({ id: 1 })                      | `id`                                    | ''
            Note.create({})                             | `title`                                 | ''
            Note.create({ title: "", created_at: time.now() }) | `created_at`                     | ''
            Note.update_all({}, { id: uuid.new() })     | `id`                                    | ''
            Note.update_all({}, { title: null })        | `null`                                  | ''
            Line.patch(1, {}, expected_version: 1)      | `expected_version`                      | ''
            Line.get_for_update(1)                      | transaction                             | ''
            """)
    void aMistakeIsOneErrorThatShowsTheWayForward(String call, String message, String help) {
        Diagnostics diagnostics = new Diagnostics();
        Sandbox.check(MODELS, "return " + call, diagnostics);
        List<Diagnostic> errors =
                diagnostics.all().stream().filter(Diagnostic::isError).toList();
        assertThat(errors).singleElement().satisfies(error -> {
            assertThat(error.message()).contains(message);
            assertThat(String.valueOf(error.help())).contains(help);
        });
    }
}
