package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Bind;
import carrier.database.Database;
import carrier.database.PartyClaims;
import carrier.database.Query;
import carrier.database.Works;
import carrier.json.JsonWriter;
import carrier.postgres.TestDatabase;
import carrier.types.Scalar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import net.jqwik.api.statistics.Statistics;

/** Java decides calls, SQL decides reads and the index shortens lists, so the three must agree. */
class PartyMatchingPropertiesTest {
    private static final List<String> KEYS =
            List.of("sub", "email", "tenant_id", "roles", "iss", "team", "key", "é \"x\"");
    private static final List<String> VALUES = List.of("a", "A", "1", "true", "a,b", "\\\"", "😀");
    private static final String ASK = """
            select carrier.may_read(parties, observers, claims), carrier.party_keys(parties, observers) && carrier.caller_keys(claims),
              carrier.may_act(parties, jsonb_build_object('claims', claims, 'terms', '[{"all": ["a"], "none": ["b"]}]'::jsonb))
            from (select ?::jsonb parties, ?::jsonb observers, ?::jsonb claims) given""";
    private static final JsonWriter JSON = JsonWriter.of(Scalar.JSON);
    private static Database database;

    @BeforeContainer
    static void open() {
        database = Database.open(TestDatabase.create(), 1);
        Schema.apply(database, List.of(PartyFunctions.TABLES));
    }

    @AfterContainer
    static void close() {
        database.close();
    }

    @Property(tries = 1500, seed = "20300708", shrinking = ShrinkingMode.OFF)
    void sqlAndTheIndexFindWhatJavaMatches(@ForAll Random random) {
        Map<String, List<String>> a = claims(random, 2, 3);
        Map<String, List<String>> b = claims(random, 2, 3);
        Map<String, List<String>> observer = claims(random, 3, 3);
        PartyClaims caller = new PartyClaims(claims(random, 20, 4));
        boolean reads = caller.match(a) || caller.match(b) || caller.match(observer);

        List<Boolean> found = Works.on(database)
                .one(
                        Query.read(
                                ASK,
                                Bind.text(JSON.text(Map.of("a", a, "b", b))),
                                Bind.text(JSON.text(Map.of("a", observer))),
                                Bind.text(caller.json())),
                        row -> List.of(row.bool(0), row.bool(1), row.bool(2)));

        assertThat(found.get(0)).isEqualTo(reads);
        assertThat(found.get(1) || !reads).as("the index finds a reader").isTrue();
        assertThat(found.get(2)).isEqualTo(caller.match(a) && !caller.match(b));
        Statistics.collect(reads);
        Statistics.coverage(seen -> {
            seen.check(true).percentage(share -> share > 15);
            seen.check(false).percentage(share -> share > 15);
        });
    }

    private static Map<String, List<String>> claims(Random random, int mostKeys, int mostValues) {
        Map<String, List<String>> claims = new LinkedHashMap<>();
        for (int i = random.nextInt(mostKeys + 1); i > 0; i--) {
            claims.put(
                    KEYS.get(random.nextInt(KEYS.size())),
                    random.ints(1 + random.nextInt(mostValues), 0, VALUES.size())
                            .mapToObj(VALUES::get)
                            .toList());
        }
        return claims;
    }
}
