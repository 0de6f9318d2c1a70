package carrier.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Concurrently;
import carrier.http.TestService;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Deadlines across replicas, restarts and edits of the program. */
@Timeout(90)
class ProtocolDeadlinesTest {
    private static final String RUNS = "select concat_ws(' ', count(*), count(distinct offer)) from runs";
    private static final String LAPSE = "deadline self.due_at { Run.create({ offer: self.id }) }";
    private final Cluster cluster = new Cluster();

    @AfterEach
    void stop() {
        cluster.close();
    }

    @Test
    void eachRunsOnceAcrossARestartReplicasAndLateCalls() {
        TestService first = cluster.start(program(LAPSE), 2);
        List<String> ids = IntStream.range(0, 12).mapToObj(i -> offer(first)).toList();
        cluster.stop(first);
        List<TestService> replicas = List.of(cluster.start(program(LAPSE), 2), cluster.start(program(LAPSE), 2));

        cluster.advance(100);
        Concurrently.all(6, i -> {
            TestService replica = replicas.get(i % 2);
            return replica.as(replica.token())
                    .post("/offers/" + ids.get(i) + "/look", null)
                    .expect(200);
        });
        cluster.settle();

        assertThat(cluster.column(RUNS)).containsExactly("12 12");
    }

    @Test
    void aReloadPlansTheStoredInstancesForADeadlineThatIsAddedOrEdited() {
        TestService service = cluster.start(program(""), 2);
        offer(service);
        cluster.column("""
                insert into offers (id, state, version, parties, created_at, updated_at, due_at)
                select gen_random_uuid(), state, version, parties, created_at, updated_at, due_at
                from offers, generate_series(1, 510) returning id""");

        service.swap(program(LAPSE.replace("self.due_at", "time.add(self.due_at, days: 9)")));
        cluster.settle();
        service.swap(program(LAPSE));
        cluster.advance(100);
        cluster.settle();

        assertThat(cluster.column(RUNS)).containsExactly("511 511");
    }

    @Test
    void aReplicaWithTheProgramFromBeforeLosesNoDeadline() {
        TestService old = cluster.start(program(""), 2);
        offer(old);
        cluster.start(program(LAPSE), 0);
        cluster.advance(1);
        offer(old);
        cluster.stop(old);

        cluster.start(program(LAPSE), 2);
        cluster.advance(3600);
        cluster.settle();

        assertThat(cluster.column(RUNS)).containsExactly("2 2");
    }

    private static String offer(TestService service) {
        return service.as(service.token())
                .post("/offers", Map.of("due_at", "2030-01-01T00:01:00Z"))
                .expect(201)
                .get("id")
                .asText();
    }

    private static String program(String deadline) {
        return """
                service Offers {}
                auth jwt Auth { issuer: "i" audience: "a" secret: "s" }
                model Run { id: UUID  offer: UUID }
                protocol Offer at "/offers" protect Auth {
                  parties { owner: auth.party("sub") }
                  due_at: Time
                  permission look() by owner { }
                  %s
                }""".formatted(deadline);
    }
}
