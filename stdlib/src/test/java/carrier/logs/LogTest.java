package carrier.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import carrier.json.JsonReader;
import carrier.logs.Log.Level;
import carrier.types.Scalar;
import carrier.value.Values;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

class LogTest {
    private static final String HOSTILE = "a\r\nERROR forged\u001b[2J\u009b\u2028\u202e";

    private final List<String> lines = new CopyOnWriteArrayList<>();
    private final Log log = Log.json(Level.INFO, lines::add);

    @Test
    void aSignedTokenIsMaskedWhereverItStands() {
        String token = "eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhIn0.c2ln-bmF0_dXJl";
        List<String> written = new ArrayList<>();
        Log.json(Log.Level.INFO, written::add)
                .write(
                        Log.Level.INFO,
                        "GET /confirm/" + token + "/now",
                        null,
                        Map.of("sent", List.of("Bearer " + token)));
        assertThat(written.get(0)).contains("GET /confirm/[redacted]/now", "[\"Bearer [redacted]\"]");
    }

    @Test
    void otherUsualNamesOfSecretsAreMasked() {
        List<String> written = new ArrayList<>();
        Log.json(Log.Level.INFO, written::add)
                .write(
                        Log.Level.INFO,
                        "m",
                        null,
                        Map.of("db_pwd", "s3", "bearer", "s3", "tokenValue", "s3", "token_type", "t"));
        assertThat(written.get(0)).doesNotContain("s3").contains("\"token_type\":\"t\"");
    }

    @Test
    void writesOneObjectForEachEntryAtOrAboveItsLevel() {
        log.write(Level.DEBUG, "quiet", null, Map.of());
        log.write(Level.WARN, "Low stock", "r1", Map.of("left", List.of(3, 0.5, Double.NaN, Instant.EPOCH)));

        assertThat(lines)
                .singleElement()
                .asString()
                .matches("\\{\"time\":\"[-0-9]{10}T[:0-9]{8}\\.\\d{6}Z\",.*")
                .endsWith("""
                        "level":"warn","message":"Low stock","request_id":"r1",\
                        "fields":{"left":[3,0.5,"NaN","1970-01-01T00:00:00.000000Z"]}}""");
    }

    @Test
    void textStaysTextInJson() {
        log.write(Level.INFO, HOSTILE, null, Map.of(HOSTILE, HOSTILE));

        assertThat(lines.get(0)).matches("[ -~]+");
        assertThat(Values.map(JsonReader.of(Scalar.JSON).read(lines.get(0))))
                .containsEntry("message", HOSTILE)
                .containsEntry("fields", Map.of(HOSTILE, HOSTILE));
    }

    @Test
    void textStaysTextOnATerminal() {
        Entry entry = new Entry(Instant.EPOCH, Level.INFO, HOSTILE, "r1", null, Map.of("note", "x=1\n\u009b"));

        assertThat(entry.readable()).isEqualTo("""
                00:00:00.000Z INFO  a
                    | ERROR forged\\u001b[2J\\u009b\\u2028\\u202e note="x=1\\n\\u009b" request_id=r1""");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "password",
                "newPassword",
                "password_hash",
                "refresh_token",
                "tokens",
                "CLIENT_SECRET",
                "Authorization",
                "x-api-key",
                "Cookie"
            })
    void masksSecretsAtAnyDepth(String name) {
        log.write(Level.INFO, "", null, Map.of("users", List.of(Map.of(name, "hunter2"))));

        assertThat(lines.get(0)).contains("\"" + name + "\":\"[redacted]\"").doesNotContain("hunter2");
    }

    @Test
    void leavesHarmlessFieldsAlone() {
        log.write(
                Level.INFO,
                "",
                null,
                Map.of("input_tokens", 5, "token_type", "Bearer", "secretary", "Ann", "password_changed", true));

        assertThat(lines.get(0)).doesNotContain("redacted");
    }

    @Test
    void cutsAHugeEntryAndStillWritesIt() {
        List<Object> endless = new ArrayList<>();
        endless.add(endless);
        endless.addAll(Collections.nCopies(1_000, "😀".repeat(100_000)));

        log.write(Level.INFO, "", null, Map.of("value", endless));

        assertThat(lines.get(0)).hasSizeLessThan(400_000).contains("😀…");
    }

    @Test
    void takesItsLevelFromTheEnvironment() {
        assertThat(Log.level(name -> null)).isEqualTo(Level.INFO);
        assertThat(Log.level(Map.of("LOG_LEVEL", "WARNING ")::get)).isEqualTo(Level.WARN);
        assertThatThrownBy(() -> Log.level(name -> "loud"))
                .isInstanceOf(Refusal.class)
                .hasMessage("LOG_LEVEL is `loud`. Set it to debug, info, warn or error.");
    }

    @Test
    void passesOnlyTheWarningsOfLibrariesAndNoStackTrace() {
        Logger library = LoggerFactory.getLogger("some.Pool");
        LibraryLogger.sendTo(log);
        try {
            library.info("Starting");
            library.warn("{} is broken", "A connection", new IllegalStateException(new IOException("Reset by peer")));
        } finally {
            LibraryLogger.sendTo(Log.to(System.err, Level.WARN));
        }

        assertThat(lines)
                .filteredOn(line -> line.contains("some.Pool"))
                .singleElement()
                .asString()
                .endsWith("""
                        "level":"warn","message":"A connection is broken","request_id":null,\
                        "fields":{"library":"some.Pool","cause":"Reset by peer"}}""");
    }

    @Test
    void takesWhatALibraryWritesToJavaUtilLogging() {
        var library = java.util.logging.Logger.getLogger("some.Driver");
        LibraryLogger.sendTo(log);
        try {
            library.info("Connecting");
            library.log(java.util.logging.Level.WARNING, "Bad timeout: {0}", "x");
        } finally {
            LibraryLogger.sendTo(Log.to(System.err, Level.WARN));
        }

        assertThat(lines)
                .filteredOn(line -> line.contains("some.Driver"))
                .singleElement()
                .asString()
                .contains("\"level\":\"warn\",\"message\":\"Bad timeout: x\"");
    }
}
