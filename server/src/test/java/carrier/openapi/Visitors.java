package carrier.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.http.TestResponse;
import carrier.http.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Those who call a service: a stranger, users with roles, and whoever it signs in. They learn from its answers and mail. */
final class Visitors {
    record Exchange(JsonNode sent, boolean spoiled, TestResponse answer) {}

    private record Caller(Supplier<Map<String, String>> headers, Memory memory) {
        Caller(Supplier<Map<String, String>> headers) {
            this(headers, new Memory());
        }
    }

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Pattern MAILED_TOKEN = Pattern.compile("#([\\w-]{43})");
    private static final Pattern LAST_COLLECTION = Pattern.compile(".*/(\\w+s)(?:/.*)?");
    private static final int MOST_SIGNED_IN = 2;

    private final TestService service;
    private final Contract contract;
    private final Dice dice;
    private final String origin;
    private final Memory common = new Memory();
    private final List<Caller> outsiders;
    private final List<Caller> staff;
    private final List<Caller> signedIn = new ArrayList<>();
    private int mailsRead;

    Visitors(TestService service, Contract contract, Dice dice, String... roles) {
        this.service = service;
        this.contract = contract;
        this.dice = dice;
        this.origin = "http://127.0.0.1:" + service.port();
        String tenant = "019c1380-6a1e-7c52-9d0b-3f6e2a41b7c8";
        // The document's example of a party names the first of these.
        this.staff = List.of(user("someone@example.com", tenant, roles), user("ada@example.com", tenant, roles));
        this.outsiders = List.of(
                new Caller(Map::of),
                new Caller(() -> bearing("not.a.token")),
                user("no-role@example.com", tenant),
                user("no-tenant@example.com", null, roles),
                user("elsewhere@example.com", "other", roles));
    }

    private Caller user(String email, String tenant, String... roles) {
        return new Caller(() -> bearing(service.tokenOf(email, tenant, roles)));
    }

    private Map<String, String> bearing(String token) {
        return Map.of("Authorization", contract.scheme() + " " + token);
    }

    /** One of them sends a request, of which about half have a mistake. */
    Exchange call(Contract.Operation operation) throws IOException, InterruptedException {
        Caller caller = caller(operation);
        Examples examples = new Examples(contract, dice, name -> {
            List<JsonNode> own = caller.memory().recall(name);
            return own.isEmpty() || dice.percent(25) ? common.recall(name) : own;
        });
        Draft draft = new Draft(operation, examples, dice);
        boolean spoiled = !examples.places().isEmpty() && dice.percent(50);
        boolean damaged = spoiled && operation.node().has("requestBody") && dice.percent(10);
        if (spoiled && !damaged) {
            new Mistakes(dice).make(dice.among(examples.places()));
        }
        // Signing in ends the session that the request came with.
        boolean leavesCookie =
                !operation.node().has("security") && !operation.method().equals("GET");
        TestResponse answer = send(
                draft.request(origin, leavesCookie ? Map.of() : caller.headers().get(), damaged));
        if (answer.status() < 400) {
            Matcher collection = LAST_COLLECTION.matcher(operation.path());
            for (Memory memory : List.of(common, caller.memory())) {
                if (!spoiled) {
                    memory.keep("body", draft.values().path("body"));
                    memory.keep("header", draft.values().path("header"));
                }
                memory.keep(collection.matches() ? collection.group(1) : "", json(operation, answer));
            }
            signIn(caller, operation, answer);
            readMail();
        } else if (answer.status() == 401 && operation.node().has("security")) {
            signedIn.remove(caller);
        }
        return new Exchange(draft.values(), spoiled, answer);
    }

    /** Whoever was signed in first stays so, and gathers rows that depend on each other. */
    private Caller caller(Contract.Operation operation) {
        List<Caller> members = signedIn.stream()
                .skip(operation.path().endsWith("/logout") ? 1 : 0)
                .toList();
        if (dice.percent(15)) {
            return dice.among(outsiders);
        }
        return members.isEmpty() || dice.percent(10)
                ? dice.among(staff)
                : dice.percent(60) ? members.get(0) : dice.among(members);
    }

    /** A stream is left once it has been let in. */
    private static TestResponse send(HttpRequest request) throws IOException, InterruptedException {
        HttpResponse<InputStream> response = HTTP.send(request, HttpResponse.BodyHandlers.ofInputStream());
        try (InputStream body = response.body()) {
            boolean endless =
                    response.headers().firstValue("Content-Type").orElse("").startsWith("text/event-stream");
            return new TestResponse(
                    response.statusCode(), response.headers(), endless ? "" : new String(body.readAllBytes(), UTF_8));
        }
    }

    private static JsonNode json(Contract.Operation operation, TestResponse answer) {
        JsonNode content = operation.node().at("/responses/" + answer.status() + "/content");
        return TestResponse.parse(content.has("application/json") ? answer.text() : "null");
    }

    private void signIn(Caller caller, Contract.Operation operation, TestResponse answer) {
        JsonNode body = json(operation, answer);
        JsonNode token = body.has("access_token") ? body.get("access_token") : body.at("/user/token");
        String cookie = answer.header("Set-Cookie");
        if (!token.isTextual() && (cookie == null || !cookie.matches("[^=]*session=[^;].*"))) {
            return;
        }
        Map<String, String> headers = token.isTextual()
                ? bearing(token.asText())
                : Map.of("Cookie", cookie.split(";", 2)[0], "Origin", origin);
        if (operation.node().has("security") && signedIn.contains(caller)) {
            signedIn.set(signedIn.indexOf(caller), new Caller(() -> headers, caller.memory()));
        } else if (signedIn.size() < MOST_SIGNED_IN) {
            signedIn.add(new Caller(() -> headers));
        }
    }

    private void readMail() {
        List<byte[]> mail = service.mail();
        while (mailsRead < mail.size()) {
            Matcher token = MAILED_TOKEN.matcher(new String(mail.get(mailsRead++), UTF_8).replace("=\r\n", ""));
            if (token.find()) {
                common.keep("token", TextNode.valueOf(token.group(1)));
            }
        }
    }
}
