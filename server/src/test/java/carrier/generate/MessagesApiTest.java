package carrier.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.http.TestResponse;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class MessagesApiTest {
    private final List<Long> pauses = new ArrayList<>();
    private LocalApi server;

    @BeforeEach
    void start() throws IOException {
        server = new LocalApi();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void theRequestIsAsDocumentedAndOnlyTextBlocksCount() {
        server.answers(200, """
                {"stop_reason": "end_turn", "content": [{"type": "thinking", "thinking": "Hm", "signature": "x"},
                 {"type": "text", "text": "a +"}, {"type": "unheard_of", "text": "?"}, {"type": "text", "text": " b"}]}""");
        assertThat(ask()).isEqualTo(new MessagesApi.Reply("a + b", MessagesApi.Ending.WHOLE));

        LocalApi.Request request = server.requests.get(0);
        assertThat(request.path()).isEqualTo("/proxy/v1/messages");
        assertThat(request.headers().get("x-api-key")).containsExactly("sk-secret");
        assertThat(request.headers().get("anthropic-version")).containsExactly("2023-06-01");
        assertThat(request.body()).isEqualTo(TestResponse.parse("""
                {"model": "m", "max_tokens": 16000, "system": "rules", "messages": [{"role": "user", "content": "é"},
                 {"role": "assistant", "content": "b"}, {"role": "user", "content": "c"}]}"""));
    }

    @ParameterizedTest
    @CsvSource({
        "max_tokens, CUT_OFF",
        "model_context_window_exceeded, CUT_OFF",
        "pause_turn, CUT_OFF",
        "refusal, DECLINED"
    })
    void onlyAReplyThatEndedByItselfIsWhole(String reason, MessagesApi.Ending ending) {
        server.stops(reason, "1");
        assertThat(ask().ending()).isEqualTo(ending);
    }

    @Test
    void aBusyApiIsAskedAgainWhenItSays() {
        server.answers(429, LocalApi.error("rate_limit_error", "Slow down"), "retry-after", "17")
                .answers(529, LocalApi.error("overloaded_error", "Overloaded"), "retry-after", "soon")
                .does(HttpExchange::close)
                .says("1");
        assertThat(ask().text()).isEqualTo("1");
        assertThat(pauses).containsExactly(17L, 2L, 4L);
    }

    @Test
    void retriesAreBoundedInNumberAndInLength() {
        IntStream.range(0, 4).forEach(each -> server.answers(529, LocalApi.error("overloaded_error", "Overloaded.")));
        assertThatThrownBy(this::ask)
                .hasMessage("The API answered 529 overloaded_error: Overloaded; it was tried 4 times.");
        server.answers(429, "<html>", "retry-after", "3600");
        assertThatThrownBy(this::ask).hasMessage("The API answered 429; try again in 3600 s.");
        assertThat(pauses).containsExactly(1L, 2L, 4L);
    }

    @Test
    void whatWaitingCannotMendIsOneSentenceAtOnce() {
        server.answers(
                401, LocalApi.error("authentication_error", "sk-secret is\ninvalid\u001b"), "request-id", "req_1");
        assertThatThrownBy(this::ask)
                .isInstanceOf(Refusal.class)
                .hasMessage(
                        "The API answered 401 authentication_error: *** is invalid␛ (request req_1); check ANTHROPIC_API_KEY.");
        server.answers(404, LocalApi.error("not_found_error", "model: m"));
        assertThatThrownBy(this::ask).hasMessageContaining("check --model");
        server.answers(
                429,
                "{\"error\": {\"message\": \"Spent\", \"details\": {\"error_code\": \"enforced_spend_limit_reached\"}}}");
        assertThatThrownBy(this::ask).hasMessage("The API answered 429: Spent.");
        server.answers(307, "", "location", server.url() + "/elsewhere");
        assertThatThrownBy(this::ask).hasMessageContaining("a redirect is not followed");
        for (String body : List.of("", "<html>", "null", "{\"content\": \"1\"}", " ".repeat(5 << 20))) {
            server.answers(200, body);
            assertThatThrownBy(this::ask).hasMessageContaining("is not a message of the Messages API");
        }
        assertThat(pauses).isEmpty();
    }

    @Test
    void theTimeLimitCoversABodyThatNeverEnds() {
        server.does(exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().write('{');
            exchange.getResponseBody().flush();
        });
        assertThatThrownBy(() -> ask(Duration.ofMillis(500))).hasMessageContaining("did not answer in time");
    }

    @Test
    void aServerThatIsDownIsNamed() {
        server.close();
        assertThatThrownBy(this::ask)
                .hasMessage(
                        "The API at 127.0.0.1 cannot be reached: the connection was refused; it was tried 4 times.");
    }

    @ParameterizedTest
    @CsvSource({
        "' ', http://127.0.0.1, ANTHROPIC_API_KEY is not set",
        "sk secret, http://127.0.0.1, ANTHROPIC_API_KEY has a character",
        "secret, 127.0.0.1:80, ANTHROPIC_BASE_URL must be",
        "secret, ftp://127.0.0.1, ANTHROPIC_BASE_URL must be",
        "secret, http://127.0.0.1:70000, ANTHROPIC_BASE_URL must be",
        "secret, http://me:secret@127.0.0.1, ANTHROPIC_BASE_URL must be",
        "secret, http://127.0.0.1?key=secret, ANTHROPIC_BASE_URL must be"
    })
    void aBadSettingIsNamedAndNotQuoted(String key, String base, String words) {
        assertThatThrownBy(() -> settings(key, base))
                .hasMessageStartingWith(words)
                .hasMessageNotContaining("secret");
    }

    private MessagesApi.Reply ask() {
        return ask(Duration.ofSeconds(30));
    }

    private MessagesApi.Reply ask(Duration patience) {
        return new MessagesApi(
                        settings("sk-secret", server.url() + "/proxy/"),
                        "m",
                        notice -> {},
                        patience,
                        pause -> pauses.add(pause.toSeconds()))
                .ask("rules", List.of("é", "b", "c"));
    }

    private static ApiSettings settings(String key, String base) {
        Environment variables = Map.of("ANTHROPIC_API_KEY", key, "ANTHROPIC_BASE_URL", base)::get;
        return ApiSettings.read(variables, variables);
    }
}
