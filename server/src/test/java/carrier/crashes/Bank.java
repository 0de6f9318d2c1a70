package carrier.crashes;

import carrier.cli.Releases;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The program under the drill, its releases and its customers. */
final class Bank {
    static final List<String> TENANTS = List.of("north", "east", "south", "west");
    static final int ACCOUNTS = 10;
    static final long OPENING_BALANCE = 1_000_000_000;
    static final long FUNDS = ACCOUNTS * OPENING_BALANCE;
    static final String SECRET = UUID.randomUUID().toString();

    /** The session that runs this holds each migration back after it has changed the tables and the rows. */
    static final String HOLD_MIGRATIONS = "select pg_advisory_lock(1)";

    static final String AWAIT_HELD_MIGRATION = """
            set statement_timeout = '3min';
            do $$ begin
              while not exists (select from pg_locks where locktype = 'advisory' and objid = 2 and classid = 0) loop
                perform pg_sleep(0.05);
              end loop;
            end $$""";

    private static final String OPEN_ACCOUNTS = """
            insert into accounts (org, number, balance)
            select org, number, %d from unnest('{%s}'::text[]) org, generate_series(0, %d) number;
            """.formatted(OPENING_BALANCE, String.join(",", TENANTS), ACCOUNTS - 1);

    private static final String COUNT_MIGRATION = """
            update accounts set migrations = migrations + 1;
            select pg_advisory_xact_lock(2);
            do $$ begin while not pg_try_advisory_xact_lock(1) loop perform pg_sleep(0.05); end loop; end $$;
            """;

    private final Releases releases;
    private int upgrades;

    Bank(Path scratch) throws IOException {
        releases = new Releases(scratch);
        releases.add(source(), OPEN_ACCOUNTS);
    }

    Path release() {
        return releases.latest();
    }

    int upgrades() {
        return upgrades;
    }

    /** Makes the next release, which has one more column in each table. */
    void upgrade() throws IOException {
        upgrades++;
        releases.add(source(), COUNT_MIGRATION);
    }

    private String source() throws IOException {
        String fields = IntStream.rangeClosed(1, upgrades)
                .mapToObj(n -> "added_" + n + ": Int = " + n)
                .collect(Collectors.joining("  "));
        try (InputStream source = Bank.class.getResourceAsStream("/crashes/bank.carrier")) {
            return new String(source.readAllBytes(), StandardCharsets.UTF_8).replace("// new fields", fields);
        }
    }

    static String token(String tenant) {
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.HS256),
                new JWTClaimsSet.Builder()
                        .issuer("bank")
                        .audience("bank")
                        .subject("teller")
                        .claim("exp", Instant.now().plus(Duration.ofDays(7)).getEpochSecond())
                        .claim("tenant_id", tenant)
                        .build());
        try {
            token.sign(new MACSigner(SECRET));
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
        return token.serialize();
    }
}
