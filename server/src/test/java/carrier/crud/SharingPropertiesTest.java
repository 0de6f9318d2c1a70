package carrier.crud;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.crud.PolicyOracle.Caller;
import carrier.crud.SharingOracle.Item;
import carrier.crud.SharingOracle.Rules;
import carrier.http.TestClient;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.postgres.TestDatabase;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * Random callers do random things to projects, their shares and tasks, and the tasks' notes, under random rules that name
 * each other. Each answer must be that of {@link SharingOracle}.
 */
class SharingPropertiesTest {
    private static final List<String> MODELS = List.of("Project", "Share", "Task", "Note");
    private static final Map<String, String> PARENTS = Map.of("Share", "Project", "Task", "Project", "Note", "Task");
    private static final Map<String, String> MEMBERS = Map.of("Project", "Share", "Task", "Note");
    private static final int STEPS = 250;

    private static final String PRELUDE = """
            service Tree {}
            auth jwt Auth { issuer: "tree" audience: "tree" secret: "0123456789abcdef0123456789abcdef" }
            type Key { id: String }
            route GET "/me" protect Auth -> UUID { handler { return auth.current_user().id } }
            """;

    private static final String MODEL = """
            model NAME { id: String  TENANT  author: UUID  UP  who: UUID?  flag: Bool  text: String = "abc"  deleted_at: Time? }
            policy NAME { RULES }
            crud NAME at "/TABLE" {
              list: public  get: public  create: public  update: public  delete: public
              list_defaults { sort: "flag" }
              searchable { text }
            }
            route GET "/all/TABLE" public -> NAME[] { handler { return NAME.all(scope: "all") } }
            route GET "/raw/TABLE" public -> Key[] { handler { return sql.list_as("Key", "select id from TABLE order by id") } }
            route POST "/all/TABLE" public -> Int { handler { return NAME.update_all({}, { text: "abc" }) } }
            route POST "/raw/TABLE" public -> Int { handler { return sql.exec("update TABLE set text = 'abc'") } }
            route GET "/stored/TABLE" public -> NAME[] { handler { system { return NAME.all(scope: "all") } } }
            """;

    private record Session(Caller caller, TestClient client) {}

    private Random random;
    private SharingOracle oracle;
    private List<Session> sessions;

    @Property(tries = 8, seed = "20301225", shrinking = ShrinkingMode.OFF)
    void everyAnswerAndEveryRowIsWhatThePoliciesSay(@ForAll Random seeded) {
        random = seeded;
        Map<String, Rules> rules = new HashMap<>();
        for (String model : MODELS) {
            boolean tenants = random.nextInt(4) < (model.equals("Project") ? 3 : 1);
            rules.put(model, new Rules(tenants, rule(model, 1), writeRule(model), rule(model, 0)));
        }
        oracle = new SharingOracle(rules);
        String program = PRELUDE
                + MODELS.stream().map(model -> source(model, rules.get(model))).collect(Collectors.joining());
        try (TestService service =
                TestService.startOn(TestDatabase.createForPlainOwner(), 1, program, Clock.systemUTC())) {
            sessions = sessions(service);
            for (int number = 0; number < STEPS; number++) {
                Session session = pick(sessions);
                String model = pick(MODELS);
                List<Object> answers = step(session, model, "r" + (1000 + number));
                assertThat(answers.get(0))
                        .as("%s%nstep %d of %s on %s", rules, number, session.caller(), model)
                        .isEqualTo(answers.get(1));
            }
            MODELS.forEach(model -> assertThat(stored(service, model)).isEqualTo(oracle.items(model)));
        }
    }

    /** What the service answers, and what it should. */
    private List<Object> step(Session session, String model, String newId) {
        Caller caller = session.caller();
        TestClient api = session.client();
        String path = "/" + table(model);
        List<Item> parents = PARENTS.containsKey(model) ? oracle.items(PARENTS.get(model)) : List.of();
        if (parents.isEmpty() && PARENTS.containsKey(model)) {
            return step(session, PARENTS.get(model), newId);
        }
        String up = parents.isEmpty() || (model.equals("Note") && random.nextInt(6) == 0)
                ? null
                : pick(parents).id();
        boolean flag = random.nextBoolean();
        Map<String, Object> body = new HashMap<>(Map.of("flag", flag));
        int kind = oracle.items(model).isEmpty() ? 0 : random.nextInt(16);
        if (kind < 6) {
            String who = pick(sessions).caller().user();
            body.put("id", newId);
            if (up != null) {
                body.put("up", up);
            }
            body.put("who", who);
            return List.of(status(api.post(path, body)), oracle.create(caller, model, newId, up, who, flag));
        }
        Item item = pick(oracle.items(model));
        String one = path + "/" + item.id();
        return switch (kind) {
            case 6 -> List.of(status(api.get(one)), oracle.get(caller, item.id()));
            case 7 -> List.of(status(api.patch(one, body)), oracle.change(caller, item.id(), item.up(), flag));
            case 8 -> {
                if (!parents.isEmpty()) {
                    body.put("up", up);
                }
                yield List.of(status(api.patch(one, body)), oracle.change(caller, item.id(), up, flag));
            }
            case 9 -> List.of(status(api.delete(one)), oracle.delete(caller, item.id()));
            case 10, 11 -> List.of(pages(api, path + "?per_page=2" + (flag ? "&q=abc" : "")), byFlag(caller, model));
            case 12 -> List.of(ids(api.get("/all" + path).expect(200)), oracle.ids(caller, model, row -> true));
            case 13 -> List.of(ids(api.get("/raw" + path).expect(200)), oracle.ids(caller, model, row -> true));
            case 14 ->
                List.of(
                        api.post("/raw" + path, null).expect(200).asLong(),
                        oracle.writable(caller, model, row -> true));
            default ->
                oracle.lacksTenant(caller, model)
                        ? List.of(api.post("/all" + path, null).status(), 403)
                        : List.of(
                                api.post("/all" + path, null).expect(200).asLong(),
                                oracle.writable(caller, model, row -> !row.deleted()));
        };
    }

    private List<String> byFlag(Caller caller, String model) {
        return Stream.of(false, true)
                .flatMap(flag -> oracle.ids(caller, model, row -> !row.deleted() && row.flag() == flag).stream())
                .toList();
    }

    /** The ids of all pages, which are followed by their numbers or by their cursors. */
    private List<String> pages(TestClient api, String list) {
        JsonNode page = api.get(list).expect(200);
        int total = page.at("/page_info/total").asInt(-1);
        List<String> ids = new ArrayList<>(ids(page));
        for (int number = 2; page.at("/page_info/next_cursor").isTextual(); number++) {
            String cursor = page.at("/page_info/next_cursor").asText();
            page = api.get(list + (random.nextBoolean() ? "&cursor=" + cursor : "&page=" + number))
                    .expect(200);
            ids.addAll(ids(page));
        }
        assertThat(ids).hasSize(total);
        return ids;
    }

    private static List<String> ids(JsonNode rows) {
        return rows.findValuesAsText("id");
    }

    private static String status(TestResponse response) {
        return switch (response.status()) {
            case 200, 201, 204 -> "ok";
            case 403, 422 -> "refused";
            default -> String.valueOf(response.status());
        };
    }

    private static List<Item> stored(TestService service, String model) {
        return service.get("/stored/" + table(model))
                .expect(200)
                .valueStream()
                .map(row -> new Item(
                        model,
                        row.get("id").asText(),
                        row.path("org").textValue(),
                        row.get("author").asText(),
                        row.path("up").textValue(),
                        row.get("who").textValue(),
                        row.get("flag").asBoolean(),
                        !row.get("deleted_at").isNull()))
                .toList();
    }

    /** A caller with no token, three users of one tenant, one of them in another tenant too, and one with none. */
    private List<Session> sessions(TestService service) {
        List<Session> all = new ArrayList<>(List.of(new Session(new Caller(null, null, List.of()), service)));
        for (int i = 0; i < 5; i++) {
            String tenant = i < 3 ? "north" : i == 3 ? "south" : null;
            List<String> roles = random.nextBoolean() ? List.of("clerk") : List.of();
            TestClient client =
                    service.as(service.tokenOf(i % 3 + "@example.com", tenant, roles.toArray(String[]::new)));
            all.add(new Session(new Caller(tenant, client.get("/me").expect(200).asText(), roles), client));
        }
        return all;
    }

    /** It has a way by which rows come to be. */
    private List<List<String>> writeRule(String model) {
        List<List<String>> rule = new ArrayList<>(rule(model, 0));
        rule.add(List.of(PARENTS.containsKey(model) && random.nextInt(4) > 0 ? "parent up" : "owner"));
        return rule;
    }

    private List<List<String>> rule(String model, int leastWays) {
        List<String> terms = new ArrayList<>(List.of(
                pick(List.of("public", "authenticated", "system")),
                "owner",
                "roles [clerk]",
                "where { flag: true }",
                "where { flag: false, who: null }"));
        if (PARENTS.containsKey(model)) {
            terms.addAll(Collections.nCopies(4, "parent up"));
        }
        if (MEMBERS.containsKey(model)) {
            terms.addAll(Collections.nCopies(4, "member " + MEMBERS.get(model) + "(up, who)"));
        }
        return Stream.generate(() -> Stream.generate(() -> pick(terms))
                        .limit(random.nextInt(3) == 0 ? 2 : 1)
                        .toList())
                .limit(random.nextInt(leastWays, leastWays + 3))
                .toList();
    }

    private static String source(String model, Rules rules) {
        String parent = PARENTS.get(model);
        String type = model.equals("Note") ? "String?" : "String";
        String policy = (rules.tenants() ? "tenant_field: org" : "") + " owner_field: author"
                + entry("read", rules.read()) + entry("write", rules.write()) + entry("deleted", rules.deleted());
        return MODEL.replace("NAME", model)
                .replace("TABLE", table(model))
                .replace("TENANT", rules.tenants() ? "org: String" : "")
                .replace("UP", parent == null ? "" : "up: " + type + " @belongs_to(" + parent + ", on_delete: cascade)")
                .replace("RULES", policy);
    }

    private static String entry(String name, List<List<String>> rule) {
        return rule.isEmpty()
                ? ""
                : rule.stream()
                        .map(way -> String.join(" and ", way))
                        .collect(Collectors.joining(" or ", "\n" + name + ": ", ""));
    }

    private static String table(String model) {
        return model.toLowerCase(Locale.ROOT) + "s";
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
