package carrier.cache;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.auth.MovingClock;
import carrier.database.Identity;
import carrier.database.Work;
import carrier.endpoint.Reply;
import carrier.eval.Arguments;
import carrier.http.TestService;
import carrier.logs.Log;
import carrier.types.Scalar;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CacheTest {
    private static final long TEN_YEARS = 3_650L * 24 * 60 * 60;
    private static final String DECLARATIONS = """
            service Shop {}
            enum Colour { red green }
            type Totals { count: Int }
            route GET "/entry" public -> Int? {
              handler {
                if !cache.exists("k") { return null }
                return cache.get_as("Int", "k")
              }
            }
            """;

    private final MovingClock clock = new MovingClock();
    private final TestService service = TestService.start(TestService.check(DECLARATIONS), Map.of(), clock);

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void anEntryExpiresByTheClockAndOutlivesAReload() {
        run("cache.set(\"k\", 1, ttl_seconds: 60) return null");
        clock.advance(59);
        service.swap(DECLARATIONS);
        assertThat(entry()).isEqualTo("1");
        clock.advance(1);
        assertThat(entry()).isEqualTo("null");
        CacheStore store = service.deployment().facilities().cache();
        assertThat(List.of(store.hits(), store.misses())).containsExactly(1L, 1L);
    }

    @Test
    void noTimeLeftDeletesAndAHugeTimeKeeps() {
        assertThat(run("""
                cache.set("zero", 1) cache.set("zero", 2, ttl_seconds: 0)
                cache.set("past", 1) cache.set("past", 2, ttl_seconds: -5)
                cache.set("huge", 1, ttl_seconds: 9223372036854775807)
                return [cache.exists("zero"), cache.exists("past"), cache.exists("huge")]""")).isEqualTo("[false,false,true]");
    }

    @ParameterizedTest
    @ValueSource(longs = {TEN_YEARS, TEN_YEARS + 1, Long.MAX_VALUE})
    void anEntryLivesTenYearsAtMost(long seconds) {
        run("cache.set(\"k\", 1, ttl_seconds: " + seconds + ") return null");
        clock.advance(TEN_YEARS - 1);
        assertThat(entry()).isEqualTo("1");
        clock.advance(1);
        assertThat(entry()).isEqualTo("null");
    }

    @Test
    void whatExistsSawIsHeldUntilTheRequestChangesIt() {
        run("cache.set(\"k\", 1, ttl_seconds: 60) return null");
        try (Work work = service.deployment().work(Identity.ANONYMOUS, "test", Duration.ofMinutes(1), new Reply(200))) {
            CacheSession visit = CacheSession.of(new Arguments(work));
            EntryReader asInt = new EntryReader(Scalar.INT);
            assertThat(visit.exists("k")).isTrue();
            clock.advance(60);
            assertThat(visit.read("k", asInt)).isEqualTo(new EntryReader.Hit(1L));
            visit.set("k", Scalar.INT, new byte[] {'2'}, 60);
            assertThat(visit.read("k", asInt)).isEqualTo(new EntryReader.Hit(2L));
            assertThat(visit.exists("k")).isTrue();
            visit.set("k", Scalar.INT, new byte[CacheStore.LARGEST_ENTRY + 1], 60);
            assertThat(visit.read("k", asInt)).isNull();
        }
    }

    @Test
    void aHiddenFieldIsKeptOnlyForATypeThatHidesIt() {
        assertThat(run("""
                model Account { id: Int  name: String  secret: String @hidden }
                type Page { items: Account[]  total: Int }
                type Narrow { items: Account[] }
                type Shown { name: String  secret: String? }
                type Exposing { name: String  secret: String }
                """, """
                let account = Account.create({ name: "a", secret: "s" })
                let page: Page = { items: [account], total: 1 }
                cache.set("page", page)
                cache.set("one", account)
                let exposing: Exposing? = cache.get("one")
                return {
                  same: cache.get_as("Account", "one").secret,
                  narrow: cache.get_as("Narrow", "page").items[0].secret,
                  json: cache.get("page"),
                  map: cache.get_as("Map<Json>", "one"),
                  shown: cache.get_as("Shown", "one"),
                  nested: cache.get_as("{ items: Shown[] }", "page").items[0].secret,
                  exposing: exposing
                }"""))
                .isEqualTo(
                        "{'same':'s','narrow':'s','json':{'items':[{'id':1,'name':'a'}],'total':1},'map':{'id':1,'name':'a'},"
                                + "'shown':{'name':'a','secret':null},'nested':null,'exposing':null}");
    }

    @Test
    void aValueThatDoesNotFitIsAMiss() {
        assertThat(run("""
                cache.set("text", "blue")
                let number: Int? = cache.get("text")
                let colour: Colour? = cache.get("text")
                try { cache.get_as("Totals", "text") } catch error {
                  return { number: number, colour: colour, status: error.status }
                }
                return null""")).isEqualTo("{'number':null,'colour':null,'status':404}");
    }

    @Test
    void anEntryOfAnotherShapeIsAMissForExistsToo() {
        run("cache.set(\"k\", 1) return null");
        for (String changed : List.of(
                DECLARATIONS.replace("count: Int", "count: Float"),
                DECLARATIONS.replace("red green", "red"),
                DECLARATIONS.replace("count: Int", "count: Int  more: Int?"))) {
            service.swap(changed);
            assertThat(entry()).isEqualTo("null");
        }
        run("cache.set(\"k\", { inline: 1 }) return null");
        service.swap(DECLARATIONS);
        assertThat(entry()).isEqualTo("null");
    }

    @Test
    void tenantsHaveKeysOfTheirOwn() {
        assertThat(run("""
                cache.set("k", 1)
                system(tenant: "a") { cache.set("k", 2) }
                system(tenant: "b") { cache.delete("k") }
                system { cache.set("k", cache.get_as("Int", "k") + 10) }
                system(tenant: "a") { return cache.get("k") }""")).isEqualTo("2");
        assertThat(entry()).isEqualTo("11");
        assertThat(List.of(
                        Key.of("S", null, "1:ab"),
                        Key.of("S", null, "ab"),
                        Key.of("S", "", "ab"),
                        Key.of("S", "a", "b"),
                        Key.of("S", "ab", ""),
                        Key.of("S", "\uD800", ""),
                        Key.of("S", "?", "")))
                .doesNotHaveDuplicates();
    }

    @Test
    void aRollbackDoesNotUndoASet() {
        assertThat(run("""
                try { transaction { cache.set("k", 1) fail("no", "No", 409) } } catch error { return cache.get("k") }""")).isEqualTo("1");
    }

    @Test
    void whatAnotherRequestCachesBeforeTheCommitIsDeletedToo() {
        try (Work work = service.deployment().work(Identity.ANONYMOUS, "test", Duration.ofMinutes(1), new Reply(200))) {
            work.atomically(() -> {
                CacheSession.of(new Arguments(work)).delete("k");
                return run("cache.set(\"k\", 1) return null");
            });
        }
        assertThat(entry()).isEqualTo("null");
    }

    @Test
    void aSetThatFollowsADeleteOutlivesTheCommit() {
        run("transaction { cache.delete(\"k\") cache.set(\"k\", 2) } return null");
        assertThat(entry()).isEqualTo("2");
    }

    @Test
    void publishingWithNoRedisWarnsOnce() {
        run("redis.publish(\"a\", 1) redis.publish(\"b\", 2) return null");
        assertThat(service.log()).filteredOn(line -> line.contains("REDIS_URL")).hasSize(1);
    }

    @Test
    void memoryIsBoundedByBytes() {
        Memory memory = new Memory(clock, Log.json(Log.Level.ERROR, line -> {}));
        byte[] mebibyte = new byte[1 << 20];
        List<Key> keys = IntStream.range(0, 200)
                .mapToObj(i -> Key.of("S", null, "k" + i))
                .toList();
        keys.forEach(key -> memory.run(new Command.Put(key, mebibyte, Duration.ofHours(1))));
        assertThat(keys)
                .filteredOn(key -> memory.run(new Command.Get(key)) != null)
                .hasSizeBetween(1, 64);
    }

    private String entry() {
        return service.get("/entry").expect(200).toString();
    }

    /** What the statements return, as JSON with single quotes. */
    private String run(String statements) {
        return run("", statements);
    }

    private String run(String declarations, String statements) {
        service.swap(
                DECLARATIONS + declarations + "route POST \"/\" public -> Json { handler {\n" + statements + "\n} }");
        return service.post("/", null).expect(200).toString().replace('"', '\'');
    }
}
