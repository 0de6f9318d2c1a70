package carrier.crud;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.crud.PolicyOracle.Caller;
import carrier.crud.PolicyOracle.Doc;
import carrier.crud.PolicyOracle.Rules;
import carrier.http.TestClient;
import carrier.http.TestResponse;
import carrier.http.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Random callers do random things under a random policy, and each answer must be that of {@link PolicyOracle}. */
class PolicyPropertiesTest {
    private static final List<String> TENANTS =
            List.of("0a000000-0000-4000-8000-000000000000", "0b000000-0000-4000-8000-000000000000");
    private static final List<String> ROLES = List.of("clerk", "chief");
    private static final int STEPS = 150;

    private static final String PROGRAM = """
            service Docs {}
            auth jwt Auth { issuer: "docs" audience: "docs" secret: "0123456789abcdef0123456789abcdef" }
            model Doc { id: String  %s  code: String @unique  amount: Int  deleted_at: Time? }
            policy Doc { %s }
            crud Doc at "/docs" {
              list: public  get: public  create: public  update: public  delete: public  restore: true public
              list_defaults { page_size: 200 sort: "id" }
              searchable { code }
            }
            type Step { id: String  code: String  amount: Int }
            route GET "/me" protect Auth -> UUID { handler { return auth.current_user().id } }
            route GET "/stored" public -> Doc[] { handler { system { return Doc.all(scope: "all") } } }
            """;

    private static final Map<String, String> CALLS = Map.of(
            "upsert", "Doc.upsert(input, on: [\"code\"])\nreturn null",
            "lock", "transaction { Doc.get_for_update(input.id) }\nreturn null",
            "all", "return Doc.all(scope: \"all\")",
            "search", "return Doc.search(q: input.code).items",
            "update_all", "return Doc.update_all({ code: input.code }, { amount: input.amount })",
            "delete_all", "return Doc.delete_all({ code: input.code })",
            "select", "return sql.list_as(\"Step\", \"select id, code, amount from docs order by id\")",
            "update", "return sql.exec(\"update docs set amount = $1\", input.amount)",
            "insert",
                    "sql.exec(\"insert into docs (id, code, amount) values ($1, $2, $3)\", input.id, input.code, input.amount)\nreturn null",
            "delete", "return sql.exec(\"delete from docs where id = $1\", input.id)");

    private record Session(Caller caller, TestClient client) {}

    private record Step(String id, String code, int amount) {}

    @Property(tries = 20, seed = "20300303", shrinking = ShrinkingMode.OFF)
    void everyAnswerAndEveryRowIsWhatThePolicySays(@ForAll Random random) {
        boolean owners = random.nextInt(3) > 0;
        Rules rules = new Rules(
                random.nextInt(4) > 0,
                owners,
                rule(random, owners, 0),
                rule(random, owners, 1),
                rule(random, owners, 0));
        String program = program(rules, random);
        try (TestService service = TestService.start(program)) {
            PolicyOracle oracle = new PolicyOracle(rules);
            List<Session> sessions = sessions(service, random);
            for (int number = 0; number < STEPS; number++) {
                Session session = pick(random, sessions);
                step(random, oracle, session, "d" + (1000 + number), program + session.caller());
            }
            assertThat(stored(service)).as(program).isEqualTo(oracle.docs());
        }
    }

    private static void step(Random random, PolicyOracle oracle, Session session, String newId, String context) {
        Caller caller = session.caller();
        TestClient api = session.client();
        String id =
                oracle.docs().isEmpty() ? "none" : pick(random, oracle.docs()).id();
        String code = "code" + random.nextInt(6);
        int amount = random.nextInt(1000);
        String scope = pick(random, List.of("active", "all", "deleted"));
        Step fresh = new Step(newId, code, amount);
        Function<String, TestResponse> call = name -> api.post("/calls/" + name, new Step(id, code, amount));
        int kind = random.nextInt(18);
        List<String> answers = switch (kind) {
            case 0, 1, 2 -> List.of(status(api.post("/docs", fresh)), oracle.create(caller, newId, code, amount));
            case 3 ->
                List.of(value(api.get("/docs/" + id + "?scope=" + scope), "/amount"), oracle.get(caller, id, scope));
            case 4 -> List.of(ids(api.get("/docs?scope=" + scope)), oracle.list(caller, scope));
            case 5 ->
                List.of(
                        status(api.patch("/docs/" + id, Map.of("amount", amount))),
                        oracle.change(caller, id, doc -> doc.with(amount)));
            case 6 -> List.of(status(api.delete("/docs/" + id)), oracle.change(caller, id, doc -> doc.marked(true)));
            case 7 -> List.of(status(api.post("/docs/" + id + "/restore", null)), oracle.restore(caller, id));
            case 8 -> List.of(status(api.post("/calls/upsert", fresh)), oracle.upsert(caller, newId, code, amount));
            case 9 -> List.of(status(call.apply("lock")), oracle.lock(caller, id));
            case 10 -> List.of(ids(call.apply("all")), oracle.ids(caller, doc -> true));
            case 11 ->
                List.of(
                        ids(call.apply("search")),
                        oracle.ids(caller, doc -> !doc.deleted() && doc.code().equals(code)));
            case 12 ->
                List.of(value(call.apply("update_all"), ""), oracle.changeAll(caller, code, doc -> doc.with(amount)));
            case 13 ->
                List.of(value(call.apply("delete_all"), ""), oracle.changeAll(caller, code, doc -> doc.marked(true)));
            case 14 -> List.of(ids(call.apply("select")), oracle.ids(caller, doc -> true));
            case 15 ->
                List.of(value(call.apply("update"), ""), oracle.rewrite(caller, doc -> true, doc -> doc.with(amount)));
            case 16 -> List.of(status(api.post("/calls/insert", fresh)), oracle.create(caller, newId, code, amount));
            default ->
                List.of(
                        value(call.apply("delete"), ""),
                        oracle.rewrite(caller, doc -> doc.id().equals(id), doc -> null));
        };
        assertThat(answers.get(0))
                .as("%s%nstep of kind %d on %s, %s", context, kind, id, code)
                .isEqualTo(answers.get(1));
    }

    private static String status(TestResponse response) {
        return response.status() < 300 ? "ok" : String.valueOf(response.status());
    }

    private static String value(TestResponse response, String pointer) {
        return response.status() < 300 ? "ok " + response.json().at(pointer) : status(response);
    }

    private static String ids(TestResponse response) {
        return response.status() < 300
                ? "ok " + String.join(",", response.json().findValuesAsText("id"))
                : status(response);
    }

    private static List<Doc> stored(TestService service) {
        List<Doc> docs = new ArrayList<>();
        for (JsonNode row : service.get("/stored").expect(200)) {
            docs.add(new Doc(
                    row.get("id").asText(),
                    row.path("org").textValue(),
                    row.path("author").textValue(),
                    row.get("code").asText(),
                    row.get("amount").asInt(),
                    !row.get("deleted_at").isNull()));
        }
        return docs;
    }

    /** A caller with no token, one with no tenant, and three users in each tenant. */
    private static List<Session> sessions(TestService service, Random random) {
        List<Session> sessions = new ArrayList<>(List.of(new Session(new Caller(null, null, List.of()), service)));
        for (int i = 0; i < 7; i++) {
            String tenant = i == 6 ? null : TENANTS.get(i % 2);
            List<String> roles =
                    ROLES.stream().filter(role -> random.nextBoolean()).toList();
            TestClient client =
                    service.as(service.tokenOf(i % 3 + "@example.com", tenant, roles.toArray(String[]::new)));
            sessions.add(
                    new Session(new Caller(tenant, client.get("/me").expect(200).asText(), roles), client));
        }
        return sessions;
    }

    private static Set<String> rule(Random random, boolean owners, int leastTerms) {
        List<String> terms = new ArrayList<>(List.of("public", "authenticated", "system", "clerk", "clerk", "chief"));
        if (owners) {
            terms.addAll(List.of("owner", "owner", "owner"));
        }
        Set<String> rule = new TreeSet<>();
        for (int left = random.nextInt(leastTerms, 3); left > 0; left--) {
            rule.add(pick(random, terms));
        }
        return rule;
    }

    private static String program(Rules rules, Random random) {
        List<String> types = List.of("String", "UUID");
        String fields = (rules.tenants() ? "org: " + pick(random, types) : "")
                + (rules.owners() ? " author: " + pick(random, types) : "");
        String policy = (rules.tenants() ? "tenant_field: org" : "")
                + (rules.owners() ? " owner_field: author" : "")
                + entry("read", rules.read())
                + entry("write", rules.write())
                + entry("deleted", rules.deleted());
        return PROGRAM.formatted(fields, policy)
                + CALLS.entrySet().stream()
                        .map(call -> "route POST \"/calls/%s\" public -> Json { input: Step handler { %s } }\n"
                                .formatted(call.getKey(), call.getValue()))
                        .collect(Collectors.joining());
    }

    private static String entry(String name, Set<String> rule) {
        return rule.isEmpty()
                ? ""
                : rule.stream()
                        .map(term -> ROLES.contains(term) ? "roles [" + term + "]" : term)
                        .collect(Collectors.joining(" or ", "\n" + name + ": ", ""));
    }

    private static <T> T pick(Random random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
