package carrier.crashes;

import carrier.cli.Replica;
import carrier.http.TestClient;
import carrier.http.TestResponse;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;

/** Sends each request to a replica that is up, and knows which are in flight. */
final class Balancer {
    /** One request. */
    static final class Flight {
        final Replica replica;
        final boolean writes;
        volatile boolean cut;

        private Flight(Replica replica, boolean writes) {
            this.replica = replica;
            this.writes = writes;
        }
    }

    private final List<Replica> replicas;
    private final Set<Flight> flights = ConcurrentHashMap.newKeySet();
    private final Map<String, LongAdder> outcomes = new ConcurrentHashMap<>();

    Balancer(List<Replica> replicas) {
        this.replicas = replicas;
    }

    /** Gives nothing if no replica is up, or if the connection breaks. */
    Optional<TestResponse> send(boolean writes, Function<TestClient, TestResponse> request) {
        Replica replica = choose();
        int port = replica.port();
        if (port == 0) {
            return Optional.empty();
        }
        Flight flight = new Flight(replica, writes);
        flights.add(flight);
        try {
            TestResponse answer = request.apply(new TestClient(port));
            flight.cut = answer.status() >= 500;
            count(Integer.toString(answer.status()));
            return Optional.of(answer);
        } catch (UncheckedIOException broken) {
            flight.cut = true;
            count("none");
            return Optional.empty();
        } finally {
            flights.remove(flight);
        }
    }

    /** Either replica, and one that is up if there is one. */
    Replica choose() {
        int first = ThreadLocalRandom.current().nextInt(2);
        return replicas.get(replicas.get(first).port() != 0 ? first : 1 - first);
    }

    /** The transfers that these replicas have been sent and have not answered. */
    List<Flight> transfersIn(List<Replica> some) {
        return flights.stream()
                .filter(flight -> flight.writes && some.contains(flight.replica))
                .toList();
    }

    /** How many answers had each status. */
    Map<String, LongAdder> outcomes() {
        return new TreeMap<>(outcomes);
    }

    private void count(String outcome) {
        outcomes.computeIfAbsent(outcome, first -> new LongAdder()).increment();
    }
}
