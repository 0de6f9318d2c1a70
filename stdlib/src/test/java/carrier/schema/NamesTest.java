package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.schema.layout.Names;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class NamesTest {
    @Test
    void aNameNeverChanges() {
        assertThat(Names.foreignKey("bookings", "room_id")).isEqualTo("bookings_room_id_fkey_fd5a6219");
    }

    @Test
    void namesStayDistinctWhenWordsRunTogetherOrAreCut() {
        String longName = "ü".repeat(31);
        List<String> names = List.of(
                Names.generated("a_b", List.of("c"), "idx"),
                Names.generated("a", List.of("b_c"), "idx"),
                Names.generated("a", List.of("b", "c"), "idx"),
                Names.generated(longName, List.of("first"), "idx"),
                Names.generated(longName, List.of("second"), "idx"));

        assertThat(names)
                .doesNotHaveDuplicates()
                .allSatisfy(name ->
                        assertThat(name.getBytes(StandardCharsets.UTF_8)).hasSizeLessThanOrEqualTo(63));
    }
}
