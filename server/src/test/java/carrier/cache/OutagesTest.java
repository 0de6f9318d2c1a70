package carrier.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Concurrently;
import carrier.http.TestService;
import carrier.logs.Log;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class OutagesTest {
    private final List<String> lines = new CopyOnWriteArrayList<>();
    private final Log log = Log.json(Log.Level.INFO, lines::add);
    private RedisServer redis;
    private CacheStore store;

    @BeforeEach
    void start(@TempDir Path folder) throws InterruptedException {
        redis = new RedisServer(folder);
        store = open(redis.url());
        await(store::isRedisUp);
        set("changed", "old");
        set("deleted", "old");
        set("untouched", "old");
        lines.clear();
    }

    @AfterEach
    void stop() {
        store.close();
        redis.close();
    }

    @Test
    void whatChangedWhileRedisWasStoppedDoesNotComeBack() throws InterruptedException {
        outlast(redis::stop, redis::start, "Redis is unavailable");
    }

    @Test
    void whatChangedWhileRedisWasFrozenDoesNotComeBack() throws InterruptedException {
        outlast(redis::freeze, redis::thaw, "no answer within 200 ms");
    }

    @Test
    void aFullRedisIsLost() throws InterruptedException {
        outlast(() -> configure("maxmemory", "1"), () -> configure("maxmemory", "0"), "OOM");
    }

    @Test
    void aReadOnlyRedisIsLost(@TempDir Path folder) throws InterruptedException {
        try (RedisServer primary = new RedisServer(folder)) {
            primary.freeze();
            outlast(
                    () -> redis.ask(jedis -> jedis.replicaof("127.0.0.1", primary.port)),
                    () -> redis.ask(jedis -> jedis.replicaofNoOne()),
                    "READONLY");
        }
    }

    private void outlast(Runnable harm, Runnable mend, String reason) throws InterruptedException {
        harm.run();
        set("changed", "new");
        run(new Command.Delete(key("deleted")));
        assertThat(store.isRedisUp()).isFalse();
        assertThat(get("changed")).isEqualTo("new");
        assertThat(get("untouched")).isNull();
        assertThat(lines).singleElement().asString().contains(reason);

        mend.run();
        await(store::isRedisUp);
        assertThat(get("changed")).isNull();
        assertThat(get("deleted")).isNull();
        assertThat(get("untouched")).isEqualTo("old");
        assertThat(lines.get(1)).contains("Redis is back");
    }

    @Test
    void tooManyChangesEmptyTheServiceAndNothingElse() throws InterruptedException {
        Key foreign = Key.of("Shopping", null, "changed");
        run(new Command.Put(foreign, new byte[1], Duration.ofHours(1)));
        redis.freeze();
        set("changed", "new");
        for (int i = 0; i <= MissedChanges.MOST_KEYS; i++) {
            run(new Command.Delete(key("other " + i)));
        }
        run(new Command.Delete(key("deleted")));
        redis.thaw();
        await(store::isRedisUp);
        assertThat(get("changed")).isNull();
        assertThat(get("deleted")).isNull();
        assertThat(run(new Command.Get(foreign))).hasSize(1);
    }

    @Test
    void theEntriesOfOneOutageDoNotShowInTheNext() throws InterruptedException {
        redis.freeze();
        set("changed", "first outage");
        redis.thaw();
        await(store::isRedisUp);
        set("changed", "between");
        redis.freeze();
        assertThat(get("changed")).isNull();
    }

    @Test
    void aWriteOverAnOlderConnectionDoesNothing() {
        RedisUrl url = RedisUrl.parse(redis.url());
        Warning unused = new Warning(log, "");
        try (RedisConnection older = new RedisConnection(url, "process", 9, unused);
                RedisConnection newer = new RedisConnection(url, "process", 10, unused)) {
            newer.fence();
            Command late = put("changed", "late");
            older.send(late);
            older.receive(late);
        }
        assertThat(get("changed")).isEqualTo("old");
    }

    @Test
    void everyCallerGetsItsOwnAnswerThoughRedisTakesNoMoreBytes() throws InterruptedException {
        redis.freeze();
        String large = "x".repeat(1 << 20);
        assertThat(Concurrently.all(12, i -> {
                    set("large " + i, i + large);
                    return (i + large).equals(get("large " + i));
                }))
                .containsOnly(true);
        redis.thaw();
        await(store::isRedisUp);
        assertThat(get("large 0")).isNull();
    }

    @Test
    void aRefusedPasswordIsNotLoggedAndTheRightOneOpensItsDatabase() throws InterruptedException {
        store.close();
        store = open("redis://app:s3cr%40t@127.0.0.1:" + redis.port + "/3");
        assertThat(lines).singleElement().asString().contains("WRONGPASS").doesNotContain("s3cr");

        redis.ask(jedis -> jedis.aclSetUser(
                "app", "on", ">s3cr@t", "~carrier:*", "+get", "+set", "+del", "+scan", "+eval", "+select"));
        await(store::isRedisUp);
        assertThat(get("untouched")).isNull();
        set("changed", "new");
        run(new Command.Publish("forbidden", new byte[1]));
        assertThat(get("changed")).isEqualTo("new");
        assertThat(store.isRedisUp()).isTrue();
        assertThat(lines).last().asString().contains("refused a redis.publish");
    }

    @Test
    void aServiceStartsAndAnswersWithRedisAwayAndThenUsesIt() throws InterruptedException {
        redis.stop();
        try (TestService service = TestService.start("""
                service Away {}
                route GET "/sum" public -> Int {
                  handler {
                    redis.publish("news", 1)
                    cache.set("one", 1)
                    return cache.get_as("Int", "one") + cache.get_as("Int", "one")
                  }
                }
                """, Map.of("REDIS_URL", redis.url()))) {
            assertThat(service.get("/sum").text()).isEqualTo("2");
            redis.start();
            await(service.deployment().facilities().cache()::isRedisUp);
            assertThat(service.get("/sum").text()).isEqualTo("2");
            assertThat(redis.<Integer>ask(
                            jedis -> jedis.keys("carrier:cache:Away:*").size()))
                    .isOne();
            redis.freeze();
            assertThat(service.get("/sum").text()).isEqualTo("2");
        }
    }

    private CacheStore open(String url) {
        return new CacheStore(Map.of("REDIS_URL", url)::get, Clock.systemUTC(), log);
    }

    private void configure(String name, String value) {
        redis.ask(jedis -> jedis.configSet(name, value));
    }

    private static Key key(String name) {
        return Key.of("Shop", null, name);
    }

    private static Command put(String name, String value) {
        return new Command.Put(key(name), value.getBytes(UTF_8), Duration.ofHours(1));
    }

    private void set(String name, String value) {
        run(put(name, value));
    }

    private String get(String name) {
        byte[] entry = run(new Command.Get(key(name)));
        return entry == null ? null : new String(entry, UTF_8);
    }

    private byte[] run(Command command) {
        Call call = store.submit(command);
        store.await(call);
        return call.answer();
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(10);
        }
    }
}
