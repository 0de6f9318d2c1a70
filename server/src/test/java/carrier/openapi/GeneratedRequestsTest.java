package carrier.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.auth.MovingClock;
import carrier.cli.Samples;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sends each sample requests that are made from its OpenAPI document alone, and holds the answers to that document. */
class GeneratedRequestsTest {
    private static final int FOR_EACH_OPERATION = Integer.getInteger("carrier.requests", 25);
    private static final long SEED = Long.getLong("carrier.seed", 1);
    /** How many more may be sent to see every operation succeed. */
    private static final int MOST_EXTRA = 5_000;

    /** These need a signature, a provider's code, or mail, which comes when it will. */
    private static final Set<String> NEED_NOT_SUCCEED = Set.of(
            "POST /webhooks/payments",
            "GET /login/provider/callback",
            "POST /password/reset",
            "POST /invitations/accept",
            "DELETE /members/{id}");

    private static final Pattern URL_VARIABLE = Pattern.compile("env\\(\"(\\w+)\", \"\\w+://");
    private static final String NEIGHBOURS = """
            service Neighbours {}
            route GET "/licences/{number}" public -> { in_force: Bool } {
              handler { return { in_force: !string.ends_with(params.number, "0") } }
            }
            route POST "/checkout/sessions" public -> { url: String } { handler { return { url: "/pay" } } }
            route GET "/.well-known/openid-configuration" public -> Json {
              headers { host: String }
              handler {
                let own = "http://${headers.host}"
                return {
                  issuer: own, authorization_endpoint: "${own}/authorize", token_endpoint: "${own}/token",
                  jwks_uri: "${own}/keys", subject_types_supported: ["public"], response_types_supported: ["code"],
                  id_token_signing_alg_values_supported: ["RS256"],
                }
              }
            }
            """;

    private final Dice dice = new Dice(new Random(SEED));
    private final MovingClock clock = new MovingClock();
    private final Map<String, String> breaches = new TreeMap<>();
    private final Map<Integer, Integer> byDefault = new TreeMap<>();
    private final Map<Integer, Integer> statuses = new TreeMap<>();

    static List<String> samples() {
        String all = "hello,inventory,booking,conduit,approvals,doctor-directory,saas";
        return List.of(System.getProperty("carrier.samples", all).split(",", -1));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everyAnswerKeepsToTheDocument(String sample) throws Exception {
        try (TestService neighbours = TestService.start(NEIGHBOURS);
                TestService service = Samples.start(sample, variables(sample, neighbours), clock)) {
            Contract contract = new Contract(service.get("/openapi.json").expect(200));
            String[] roles = service.deployment().program().roles().stream()
                    .map(Program.Role::name)
                    .toArray(String[]::new);
            Visitors visitors = new Visitors(service, contract, dice, roles);
            // A service's own error format may change a status, which the document then has under `default`.
            boolean reshapes = service.deployment().program().service().errors() != null;
            List<Contract.Operation> operations = contract.operations();
            List<Contract.Operation> unreached = new ArrayList<>(operations);
            int planned = FOR_EACH_OPERATION * operations.size();
            int sent = 0;
            int spoiled = 0;
            for (; sent < planned || (!due(unreached).isEmpty() && sent < planned + MOST_EXTRA); sent++) {
                Contract.Operation operation = dice.among(
                        sent > planned / 2 && !due(unreached).isEmpty() && dice.percent(40)
                                ? due(unreached)
                                : operations);
                // Rate limits open again, and tokens expire.
                clock.advance(1);
                Visitors.Exchange exchange = visitors.call(operation);
                TestResponse answer = exchange.answer();
                contract.breach(operation, answer).ifPresent(breach -> note(service, operation, exchange, breach));
                if (!reshapes && !operation.lists(answer.status())) {
                    note(service, operation, exchange, "the status is not listed");
                }
                if (answer.status() < 400) {
                    unreached.remove(operation);
                }
                statuses.merge(answer.status(), 1, Integer::sum);
                spoiled += exchange.spoiled() ? 1 : 0;
                if (!operation.lists(answer.status())) {
                    byDefault.merge(answer.status(), 1, Integer::sum);
                }
            }
            System.out.printf(
                    "%s: %d operations, %d requests, %d spoiled, under default %s, in all %s, no success in %s%n",
                    sample, operations.size(), sent, spoiled, byDefault, statuses, unreached);

            assertThat(breaches.values()).as("seed " + SEED).isEmpty();
            assertThat(due(unreached)).as("operations that never succeeded").isEmpty();
        }
    }

    private static List<Contract.Operation> due(List<Contract.Operation> unreached) {
        return unreached.stream()
                .filter(operation -> !NEED_NOT_SUCCEED.contains(operation.toString()))
                .toList();
    }

    private void note(TestService service, Contract.Operation operation, Visitors.Exchange exchange, String breach) {
        TestResponse answer = exchange.answer();
        breaches.computeIfAbsent(
                operation + " " + answer.status(),
                key -> "%n%s: %s%n  sent %.400s%n  got %.400s%n  %.600s"
                        .formatted(
                                key,
                                breach,
                                exchange.sent(),
                                answer.text(),
                                answer.status() == 500 ? service.logOf(answer) : ""));
    }

    /** Every variable that holds a URL names the neighbours. With no {@code SMTP_URL}, mail stays in memory. */
    private static Map<String, String> variables(String sample, TestService neighbours) throws IOException {
        Map<String, String> variables = new HashMap<>(Map.of("OIDC_CLIENT_ID", "studio"));
        try (Stream<Path> sources = Files.list(Samples.folder(sample).resolve("src"))) {
            for (Path source : sources.toList()) {
                URL_VARIABLE
                        .matcher(Files.readString(source))
                        .results()
                        .forEach(name -> variables.put(name.group(1), "http://127.0.0.1:" + neighbours.port()));
            }
        }
        return variables;
    }
}
