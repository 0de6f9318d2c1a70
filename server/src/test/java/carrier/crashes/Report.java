package carrier.crashes;

import carrier.cli.Replica;
import carrier.http.TestResponse;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The figures of a drill that has run: what its faults met, and what the replicas complained of. */
final class Report {
    private Report() {}

    static String of(Drill drill) throws IOException {
        return faults(drill) + work(drill) + complaints(drill);
    }

    private static String faults(Drill drill) {
        StringBuilder table =
                new StringBuilder("| Fault | Times | Transfers in flight | Of those, cut | Faults that cut one |\n");
        for (Fault fault : Fault.values()) {
            List<List<Balancer.Flight>> met = drill.strikes.stream()
                    .filter(strike -> strike.fault() == fault)
                    .map(Drill.Strike::met)
                    .toList();
            table.append("| %s | %d | %d | %d | %d |\n"
                    .formatted(
                            fault.title,
                            met.size(),
                            met.stream().mapToInt(List::size).sum(),
                            met.stream().mapToLong(Report::cut).sum(),
                            met.stream().filter(flights -> cut(flights) > 0).count()));
        }
        return table.toString();
    }

    private static long cut(List<Balancer.Flight> flights) {
        return flights.stream().filter(flight -> flight.cut).count();
    }

    private static String work(Drill drill) {
        Ledger ledger = drill.ledger;
        Site site = drill.site;
        return """
                Transfers: %d sent, of which %d overdrafts; %d acknowledged, of which %d first by a replay; %s stored
                Answers by status: %s
                Jobs: %s, of which %s took more than one attempt, and none more than %s
                Subscribers: %d events, %d resumptions
                Redis: %s hits
                """.formatted(
                        ledger.sent.size(),
                        ledger.sent.stream().filter(Order::overdraws).count(),
                        ledger.acknowledged.size(),
                        ledger.firstSeenAsReplay.get(),
                        site.ask("select count(*) from transfers"),
                        drill.balancer.outcomes(),
                        site.ask("select count(*) from carrier.jobs"),
                        site.ask("select count(*) from carrier.jobs where attempts > 1"),
                        site.ask("select max(attempts) from carrier.jobs"),
                        ledger.heard.size(),
                        drill.listeners.stream().mapToInt(Listener::resumptions).sum(),
                        site.redis.ask(redis -> redis.info("stats")).replaceAll("(?s).*keyspace_hits:(\\d+).*", "$1"));
    }

    private static String complaints(Drill drill) throws IOException {
        Map<String, Integer> counts = new TreeMap<>();
        for (Replica replica : drill.site.replicas) {
            replica.failedStarts().forEach(said -> counts.merge("A start failed: " + said, 1, Integer::sum));
            for (String line : replica.log()) {
                // A kill may cut the last line short.
                if (line.startsWith("{") && line.endsWith("}")) {
                    JsonNode entry = TestResponse.parse(line);
                    String said = entry.path("level").asText() + " "
                            + entry.path("message").asText() + " "
                            + entry.at("/fields/code").asText() + " "
                            + entry.at("/fields/reason").asText();
                    counts.merge(said.replaceAll("@\\p{XDigit}+|\\b\\d+(ms)?\\b", "#"), 1, Integer::sum);
                }
            }
        }
        StringBuilder lines = new StringBuilder("The replicas said:\n");
        counts.forEach((said, count) -> lines.append("%6d %s\n".formatted(count, said)));
        return lines.toString();
    }
}
