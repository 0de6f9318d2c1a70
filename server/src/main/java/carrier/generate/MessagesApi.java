package carrier.generate;

import carrier.client.HttpTransport;
import carrier.client.Pauses;
import carrier.diagnostic.Glyphs;
import carrier.diagnostic.Refusal;
import carrier.fetch.Fetcher;
import carrier.fetch.Fetcher.Fetched;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** Calls Anthropic's Messages API. A fault that asking again will not mend is a {@link Refusal}. */
public final class MessagesApi {
    public static final String USUAL_MODEL = "claude-opus-5-5";

    private static final String VERSION = "2023-06-01";

    /** A model's thinking counts towards it. */
    private static final int MAX_TOKENS = 16_000;

    private static final int TRIES = 4;
    private static final int MOST_BYTES = 4 << 20;
    private static final int LONGEST_QUOTE = 300;
    private static final Duration TO_CONNECT = Duration.ofSeconds(15);
    private static final Duration TO_ANSWER = Duration.ofMinutes(10);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

    /** How a reply ended. */
    enum Ending {
        WHOLE,
        CUT_OFF,
        DECLINED
    }

    /** The text blocks of a reply, joined. */
    record Reply(String text, Ending ending) {}

    private final ObjectMapper json = new ObjectMapper();
    private final Fetcher fetcher = new Fetcher(MOST_BYTES);
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(TO_CONNECT)
            .build();
    private final ApiSettings settings;
    private final String model;
    private final Consumer<String> notices;
    private final Duration patience;
    private final Consumer<Duration> sleep;

    public MessagesApi(ApiSettings settings, String model, Consumer<String> notices) {
        this(settings, model, notices, TO_ANSWER, MessagesApi::sleep);
    }

    MessagesApi(
            ApiSettings settings, String model, Consumer<String> notices, Duration patience, Consumer<Duration> sleep) {
        this.settings = settings;
        this.model = model;
        this.notices = notices;
        this.patience = patience;
        this.sleep = sleep;
    }

    /** The reply to a conversation, whose turns are the user's and the model's by turns. */
    Reply ask(String system, List<String> turns) {
        HttpRequest request = request(system, turns);
        for (int tried = 1; ; tried++) {
            Duration pause = Duration.ofSeconds(1L << (tried - 1));
            String fault;
            try {
                Fetched answer = fetcher.fetchWithErrors(client, request, patience);
                JsonNode body = read(answer);
                if (answer.isSuccess()) {
                    return reply(body);
                }
                fault = describe(answer, body);
                if (!mayPass(answer.status(), body)) {
                    throw new Refusal(fault + advice(answer.status()) + ".");
                }
                pause = answer.headers()
                        .firstValue("retry-after")
                        .map(Pauses::asked)
                        .orElse(pause);
            } catch (IOException broken) {
                fault = "The API at " + settings + " cannot be reached: " + HttpTransport.describe(broken);
            } catch (TimeoutException late) {
                throw new Refusal("The API at " + settings + " did not answer in time; try again later.", late);
            } catch (InterruptedException stopped) {
                throw interrupted(stopped);
            }
            if (tried == TRIES || pause.compareTo(LONGEST_PAUSE) > 0) {
                throw new Refusal(fault
                        + (tried == TRIES
                                ? "; it was tried " + TRIES + " times."
                                : "; try again in " + pause.toSeconds() + " s."));
            }
            notices.accept(fault + "; trying again in " + pause.toSeconds() + " s.");
            sleep.accept(pause);
        }
    }

    private HttpRequest request(String system, List<String> turns) {
        ObjectNode body = json.createObjectNode()
                .put("model", model)
                .put("max_tokens", MAX_TOKENS)
                .put("system", system);
        ArrayNode messages = body.putArray("messages");
        for (int i = 0; i < turns.size(); i++) {
            messages.addObject().put("role", i % 2 == 0 ? "user" : "assistant").put("content", turns.get(i));
        }
        return HttpRequest.newBuilder(settings.endpoint())
                .header("x-api-key", settings.key())
                .header("anthropic-version", VERSION)
                .header("content-type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                .build();
    }

    /** What is not JSON, as a proxy's page is not, holds nothing. */
    private JsonNode read(Fetched answer) {
        try {
            return json.readTree(answer.body());
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    private Reply reply(JsonNode body) {
        if (!body.path("content").isArray()) {
            throw new Refusal(
                    "The answer of " + settings + " is not a message of the Messages API; check ANTHROPIC_BASE_URL.");
        }
        StringBuilder text = new StringBuilder();
        for (JsonNode block : body.path("content")) {
            if (block.path("type").asText().equals("text")) {
                text.append(block.path("text").asText(""));
            }
        }
        // A text that ended for any other reason may be the start of an expression, and may check all the same.
        Ending ending = switch (body.path("stop_reason").asText()) {
            case "end_turn", "stop_sequence" -> Ending.WHOLE;
            case "refusal" -> Ending.DECLINED;
            default -> Ending.CUT_OFF;
        };
        return new Reply(text.toString(), ending);
    }

    private static boolean mayPass(int status, JsonNode body) {
        boolean spent = body.at("/error/details/error_code").asText().equals("enforced_spend_limit_reached");
        return !spent && (status == 408 || status == 409 || status == 429 || status >= 500);
    }

    private String describe(Fetched answer, JsonNode body) {
        String type = quote(body.at("/error/type").asText(""));
        String message = quote(body.at("/error/message").asText("")).replaceFirst("\\.$", "");
        String id = quote(answer.headers().firstValue("request-id").orElse(""));
        return "The API answered " + (answer.status() + " " + type).strip()
                + (message.isEmpty() ? "" : ": " + message)
                + (id.isEmpty() ? "" : " (request " + id + ")");
    }

    private String quote(String text) {
        String safe = Glyphs.printable(text.replace(settings.key(), "***").replaceAll("\\s+", " "));
        return safe.codePointCount(0, safe.length()) > LONGEST_QUOTE
                ? safe.substring(0, safe.offsetByCodePoints(0, LONGEST_QUOTE)) + "…"
                : safe;
    }

    private static String advice(int status) {
        return switch (status) {
            case 401, 403 -> "; check ANTHROPIC_API_KEY";
            case 404 -> "; check --model and ANTHROPIC_BASE_URL";
            default -> status < 400 ? "; a redirect is not followed, so check ANTHROPIC_BASE_URL" : "";
        };
    }

    private static void sleep(Duration pause) {
        try {
            Thread.sleep(pause.toMillis());
        } catch (InterruptedException stopped) {
            throw interrupted(stopped);
        }
    }

    private static Refusal interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new Refusal("The call of the API was interrupted.", cause);
    }
}
