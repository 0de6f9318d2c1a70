package carrier.pure;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UuidsTest {
    @Test
    void growEvenWhenTheClockStandsOrGoesBack() {
        Instant now = Instant.now();
        List<UUID> made = IntStream.range(0, 10_000)
                .mapToObj(i -> Uuids.v7(now.minusSeconds(i / 5_000)))
                .toList();

        assertThat(made.stream().map(UUID::toString).toList()).isSorted().doesNotHaveDuplicates();
        assertThat(made).allMatch(uuid -> uuid.version() == 7 && uuid.variant() == 2);
        assertThat(made.get(0).getMostSignificantBits() >>> 16).isGreaterThanOrEqualTo(now.toEpochMilli());
    }
}
