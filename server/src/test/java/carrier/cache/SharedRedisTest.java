package carrier.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.Protocol;

@Timeout(120)
class SharedRedisTest {
    private static final String PROGRAM = """
            service Shop {}
            route PUT "/entry" public -> Void { handler { cache.set("k", "v", ttl_seconds: 9223372036854775807) } }
            route GET "/entry" public -> String { handler { return cache.get_as("String", "k") } }
            """;

    private static HealthyRedis redis;

    @BeforeAll
    static void start(@TempDir Path folder) throws ReflectiveOperationException {
        redis = HealthyRedis.start(folder);
    }

    @AfterAll
    static void stop() throws Exception {
        redis.server().close();
    }

    @Test
    void replicasShareEntriesAndServicesDoNot() {
        try (TestService one = serve(PROGRAM);
                TestService two = serve(PROGRAM);
                TestService other = serve(PROGRAM.replace("Shop", "Other"))) {
            assertThat(one.put("/entry", null).status()).isEqualTo(204);
            assertThat(two.get("/entry").expect(200).asText()).isEqualTo("v");
            other.get("/entry").expectProblem(404, "not_found");
        }
    }

    @Test
    void aMessageWaitsForTheCommitAndIsDroppedWithItsBlock() {
        try (Jedis subscriber = new Jedis(redis.host(), redis.port());
                TestService service = serve("""
                        service Shop {}
                        model Account { id: Int  name: String  secret: String @hidden }
                        route POST "/" public -> Void {
                          handler {
                            let account = Account.create({ name: "a", secret: "s" })
                            redis.publish("news", account)
                            try {
                              transaction {
                                transaction { redis.publish("news", "rolled back") }
                                fail("no", "No", 409)
                              }
                            } catch error { redis.publish("news", "caught") }
                            transaction {
                              redis.publish("news", "kept")
                              try {
                                redis.publish("news", "savepoint undone")
                                fail("no", "No", 409)
                              } catch error { redis.publish("news", [1]) }
                            }
                            redis.publish("news", "end")
                          }
                        }
                        """)) {
            subscriber.sendCommand(Protocol.Command.SUBSCRIBE, "news");
            assertThat(service.post("/", null).status()).isEqualTo(204);
            List<String> heard = new ArrayList<>();
            while (!heard.contains("end")) {
                heard.add(new String(
                        subscriber.getConnection().getBinaryMultiBulkReply().get(2), UTF_8));
            }
            assertThat(heard).containsExactly("{\"id\":1,\"name\":\"a\"}", "caught", "kept", "[1]", "end");
        }
    }

    private static TestService serve(String source) {
        return TestService.start(source, Map.of("REDIS_URL", redis.url()));
    }
}
