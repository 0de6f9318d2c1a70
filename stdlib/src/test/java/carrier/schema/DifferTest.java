package carrier.schema;

import static carrier.schema.SchemaCase.note;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.schema.change.Differ;
import carrier.schema.layout.Layout;
import carrier.schema.layout.Layouts;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.List;
import org.junit.jupiter.api.Test;

class DifferTest {
    @Test
    void aLayoutSurvivesBeingJson() throws JsonProcessingException {
        Layout layout = layout(
                "enum Size { s }" + note("size: Size = s @unique  parent: Int? @belongs_to(Note)  deleted_at: Time?"));

        assertThat(Layout.fromJson(layout.toJson())).isEqualTo(layout);
    }

    @Test
    void stepsNeedNoDatabase() {
        assertThat(sql(note("text: String"), note("body: String? @renamed_from(text)  stars: Int = 3")))
                .containsExactly(
                        "alter table \"public\".\"notes\" rename column \"text\" to \"body\"",
                        "alter table \"public\".\"notes\" alter \"body\" drop not null",
                        "alter table \"public\".\"notes\" add \"stars\" bigint not null default '3'::bigint");
    }

    @Test
    void orderAndNamesOfTypesChangeNothing() {
        assertThat(Differ.between(
                        layout("enum A { x, y }  type P { a: A  n: Int }" + note("a: A  p: P")),
                        layout("enum B { y, x }  type Q { n: Int  a: B }" + note("p: Q  a: B @readonly"))))
                .isEmpty();
    }

    private static List<String> sql(String from, String to) {
        return Differ.between(layout(from), layout(to)).stream()
                .flatMap(step -> step.sql().stream())
                .toList();
    }

    private static Layout layout(String declarations) {
        return Layouts.of(Programs.of(declarations));
    }
}
