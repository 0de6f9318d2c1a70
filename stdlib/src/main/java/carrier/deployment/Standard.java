package carrier.deployment;

import carrier.audit.AuditLibrary;
import carrier.auth.AuthLibrary;
import carrier.cache.CacheLibrary;
import carrier.cache.RedisLibrary;
import carrier.client.ClientCalls;
import carrier.csv.CsvLibrary;
import carrier.jobs.Cron;
import carrier.jobs.JobsLibrary;
import carrier.library.Library;
import carrier.library.Vocabulary;
import carrier.logs.LogsLibrary;
import carrier.mail.MailLibrary;
import carrier.model.ModelCalls;
import carrier.protocol.ProtocolCalls;
import carrier.pure.PureLibraries;
import carrier.sql.DbLibrary;
import carrier.sql.SqlLibrary;
import carrier.testcalls.TestLibrary;
import java.util.List;
import java.util.stream.Stream;

/** The built-ins that a {@link Deployment} can run. */
public final class Standard {
    private Standard() {}

    public static Vocabulary vocabulary() {
        return new Vocabulary(libraries(), new ModelCalls(), ProtocolCalls::of, ClientCalls::of, Cron::fault);
    }

    private static List<Library> libraries() {
        return Stream.concat(
                        PureLibraries.all().stream(),
                        Stream.of(
                                new CsvLibrary(),
                                new LogsLibrary(),
                                new AuthLibrary(),
                                new SqlLibrary(),
                                new DbLibrary(),
                                new AuditLibrary(),
                                new JobsLibrary(),
                                new MailLibrary(),
                                new CacheLibrary(),
                                new RedisLibrary(),
                                new TestLibrary()))
                .toList();
    }
}
