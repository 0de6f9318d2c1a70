package carrier.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Works;
import carrier.http.Concurrently;
import carrier.http.TestClient;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.postgres.TestDatabase;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/** Random callers make random calls at once. What they were told and what was stored is held to the rules, written out again. */
class CallPropertiesTest {
    private static final String PROGRAM = """
            service Papers {}
            auth jwt Auth { issuer: "i" audience: "a" secret: "s" }
            protocol Paper at "/papers" protect Auth {
              parties { author: auth.party("email")  reviewer }
              states { initial draft  sent  approved  final filed }
              moves: Int = 0 @readonly
              permission edit(ok: Bool) by author in draft { self.moves = self.moves + 1  require(ok, "No") }
              permission send() by author in draft { self.moves = self.moves + 1  become sent }
              permission approve() by reviewer and not author in sent { self.moves = self.moves + 1  become approved }
              permission recall() by author or reviewer in sent, approved { self.moves = self.moves + 1  become draft }
              permission file() by author in approved { self.moves = self.moves + 1  become filed }
              permission pass(to: Party) by reviewer { self.moves = self.moves + 1  self.parties.reviewer = to }
            }
            route GET "/raw" protect Auth -> { items: { id: UUID  version: Int }[] } {
              handler { return { items: sql.list_as("Seen", "select id, version from papers") } }
            }
            type Seen { id: UUID  version: Int }
            """;

    private static final List<String> PERMISSIONS = List.of("edit", "send", "approve", "recall", "file", "pass");
    private static final int USERS = 5;
    private static final int PAPERS = 4;
    private static final int CALLS = 60;
    private static TestService service;

    private record Paper(String state, int author, int reviewer) {
        /** What a call leaves, or null if it is against the rules. */
        Paper after(Made call) {
            boolean wrote = call.user == author;
            boolean reviews = call.user == reviewer;
            return switch (call.permission) {
                case "edit" -> move(wrote && call.ok, "draft", "draft");
                case "send" -> move(wrote, "sent", "draft");
                case "approve" -> move(reviews && !wrote, "approved", "sent");
                case "recall" -> move(wrote || reviews, "draft", "sent", "approved");
                case "file" -> move(wrote, "filed", "approved");
                default -> reviews && !state.equals("filed") ? new Paper(state, author, call.to) : null;
            };
        }

        private Paper move(boolean allowed, String to, String... from) {
            return allowed && List.of(from).contains(state) ? new Paper(to, author, reviewer) : null;
        }
    }

    private record Version(String id, int number) {
        static Version of(JsonNode instance) {
            return new Version(
                    instance.get("id").asText(), instance.get("version").asInt());
        }
    }

    private record Made(int user, String permission, boolean ok, int to) {}

    private record Sight(int user, Version version) {}

    private final Map<Version, Made> accepted = new ConcurrentHashMap<>();
    private final Set<Sight> sights = ConcurrentHashMap.newKeySet();

    @BeforeContainer
    static void start() {
        service = TestService.startOn(TestDatabase.createForPlainOwner(), 4, PROGRAM, Clock.systemUTC());
    }

    @AfterContainer
    static void stop() {
        service.close();
    }

    @Property(tries = 4, seed = "20300707", shrinking = ShrinkingMode.OFF)
    void everyHistoryIsALegalPathAndOnlyPartiesRead(@ForAll Random random) {
        Works.script(service.database(), "truncate papers");
        accepted.clear();
        sights.clear();
        Map<String, Paper> first = new LinkedHashMap<>();
        for (int i = 0; i < PAPERS; i++) {
            Paper paper = new Paper("draft", random.nextInt(USERS), random.nextInt(USERS));
            TestResponse made =
                    user(paper.author).post("/papers", Map.of("parties", Map.of("reviewer", party(paper.reviewer))));
            first.put(made.expect(201).get("id").asText(), paper);
        }
        long[] seeds = random.longs(USERS * 2).toArray();
        Concurrently.all(seeds.length, i -> act(i % USERS, List.copyOf(first.keySet()), new Random(seeds[i])));

        Map<Version, Paper> versions = new HashMap<>();
        first.forEach((id, paper) -> replay(id, paper, versions));
        assertThat(accepted).hasSizeGreaterThan(PAPERS).hasSize(versions.size() - PAPERS);
        assertThat(sights).isNotEmpty().allSatisfy(sight -> {
            Paper paper = versions.get(sight.version);
            assertThat(sight.user).isIn(paper.author, paper.reviewer);
        });
    }

    private boolean act(int user, List<String> ids, Random random) {
        TestClient client = user(user);
        for (int i = 0; i < CALLS; i++) {
            String id = ids.get(random.nextInt(ids.size()));
            if (random.nextInt(4) == 0) {
                look(client, id, random.nextInt(4)).forEach(version -> sights.add(new Sight(user, version)));
                continue;
            }
            Made call = new Made(
                    user,
                    PERMISSIONS.get(random.nextInt(PERMISSIONS.size())),
                    random.nextBoolean(),
                    random.nextInt(USERS));
            Object body = switch (call.permission) {
                case "edit" -> Map.of("ok", call.ok);
                case "pass" -> Map.of("to", party(call.to));
                default -> null;
            };
            TestResponse answer = client.post("/papers/" + id + "/" + call.permission, body);
            assertThat(answer.status()).as(answer.text()).isIn(200, 403, 404, 409, 422);
            if (answer.status() == 200) {
                assertThat(accepted.put(Version.of(answer.json()), call)).isNull();
            }
        }
        return true;
    }

    private static List<Version> look(TestClient client, String id, int way) {
        if (way < 2) {
            return client.get(way == 0 ? "/papers" : "/raw")
                    .expect(200)
                    .get("items")
                    .valueStream()
                    .map(Version::of)
                    .toList();
        }
        TestResponse answer = client.get("/papers/" + id + (way == 2 ? "" : "/history"));
        if (answer.status() == 404) {
            return List.of();
        }
        JsonNode body = answer.expect(200);
        return List.of(
                way == 2
                        ? Version.of(body)
                        : new Version(id, body.at("/page_info/total").asInt()));
    }

    private void replay(String id, Paper first, Map<Version, Paper> versions) {
        List<String> expected = new ArrayList<>(List.of("1 draft create 0"));
        Paper paper = first;
        versions.put(new Version(id, 1), paper);
        for (int number = 2; accepted.containsKey(new Version(id, number)); number++) {
            Made call = accepted.get(new Version(id, number));
            paper = paper.after(call);
            assertThat(paper).as("%s after %s", call, expected).isNotNull();
            versions.put(new Version(id, number), paper);
            expected.add(number + " " + paper.state + " " + call.permission + " " + (number - 1));
        }
        String history =
                "select concat_ws(' ', version, state, permission, fields ->> 'moves') from carrier.versions where id = '"
                        + id + "' order by version";
        assertThat(Works.column(service.database(), history)).isEqualTo(expected);
        assertThat(Version.of(user(paper.author).get("/papers/" + id).expect(200)).number)
                .isEqualTo(expected.size());
    }

    private static TestClient user(int number) {
        return service.as(service.tokenOf("user" + number + "@example.com", "tenant" + number % 2));
    }

    private static Map<String, String> party(int user) {
        return Map.of("email", "User" + user + "@Example.com");
    }
}
