package carrier.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.auth.MovingClock;
import carrier.diagnostic.Refusal;
import carrier.http.TestService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SchedulesTest {
    private static final String PROGRAM = """
            service Clock {}
            model Tick { id: Int  shop: String  at: Time }
            policy Tick { tenant_field: shop  read: system  write: system }
            job chime(payload: { shop: String @length(min: 1) }) { Tick.create({ shop: payload.shop, at: time.now() }) }
            schedule "0 9 * * *" in "Asia/Tokyo" run chime with { shop: "any" }
            """;
    private static final String TICKS = "select to_char(at, 'DD HH24:MI') from ticks order by at";
    private static final String KNOWN = "select 'known' from carrier.schedules";
    private static final int HOUR = 3600;

    private final Cluster cluster = new Cluster();

    @AfterEach
    void stop() {
        cluster.close();
    }

    @Test
    void aTickFiresOnceOverReplicasAsSystem() {
        for (int replica = 0; replica < 3; replica++) {
            cluster.start(PROGRAM, 1);
        }
        cluster.awaitRows(KNOWN, "known");

        cluster.advance(24 * HOUR);
        cluster.awaitRows(TICKS, "02 00:00");
        cluster.advance(24 * HOUR);

        cluster.awaitRows(TICKS, "02 00:00", "03 00:00");
        assertThat(cluster.column("select count(*) from carrier.jobs")).containsExactly("2");
    }

    @Test
    void aReplicaWhoseClockIsBehindFiresNothingAgain() {
        MovingClock ahead = new MovingClock();
        cluster.start(PROGRAM, 1);
        try (TestService early = TestService.startOn(cluster.url, 2, PROGRAM, ahead)) {
            cluster.awaitRows(KNOWN, "known");
            ahead.advance(24 * HOUR);
            early.deployment().facilities().workers().announce();
            cluster.awaitRows(TICKS, "02 00:00");
        }

        cluster.advance(48 * HOUR);

        cluster.awaitRows(TICKS, "02 00:00", "03 00:00");
        assertThat(cluster.column("select count(*) from carrier.jobs")).containsExactly("2");
    }

    @Test
    void aReloadCanBringTheFirstJob() {
        TestService service = cluster.start(PROGRAM.substring(0, PROGRAM.indexOf("job chime")), 1);

        service.swap(PROGRAM);
        cluster.awaitRows(KNOWN, "known");
        cluster.advance(24 * HOUR);

        cluster.awaitRows(TICKS, "02 00:00");
    }

    @Test
    void afterDowntimeOneMissedTickFires() {
        TestService first = cluster.start(PROGRAM, 1);
        cluster.awaitRows(KNOWN, "known");
        cluster.stop(first);

        cluster.advance(5 * 24 * HOUR + HOUR);
        TestService second = cluster.start(PROGRAM, 1);
        cluster.awaitRows(TICKS, "06 01:00");
        second.swap(PROGRAM + "// A reload fires nothing again.");
        cluster.advance(23 * HOUR);

        cluster.awaitRows(TICKS, "06 01:00", "07 00:00");
    }

    @Test
    void aPayloadThatBreaksItsAnnotationsIsRefusedBeforeServing() {
        assertThatThrownBy(() -> cluster.start(PROGRAM.replace("\"any\"", "\"\""), 1))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("shop must have at least 1 character");
    }
}
