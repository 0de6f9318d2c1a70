package carrier.deployment;

import carrier.auth.AuthState;
import carrier.cache.CacheStore;
import carrier.client.Transport;
import carrier.database.Database;
import carrier.eval.Environment;
import carrier.events.Feed;
import carrier.jobs.Workers;
import carrier.logs.Log;
import carrier.mail.MailTransport;
import carrier.metrics.Metrics;
import java.time.Clock;
import java.util.function.Supplier;

/**
 * What a process lends to each program that it links. A deployment closes none of it.
 *
 * @param database is asked only for a program that needs one, and only when all else has linked
 * @param mail is asked only for a program that may have mail to send
 */
public record Facilities(
        Environment environment,
        Clock clock,
        Log log,
        Supplier<Database> database,
        AuthState authState,
        Workers workers,
        CacheStore cache,
        Metrics metrics,
        Feed feed,
        Transport.Factory clients,
        Supplier<MailTransport> mail,
        boolean production) {}
