package carrier.testcalls;

import carrier.auth.TestUsers;
import carrier.database.Work;
import carrier.program.Method;
import carrier.value.FileValue;
import carrier.value.RecordValue;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The service under test, as the {@code test} namespace drives it. Each test has its own. */
public interface Harness {
    /** A request to the service. Its target may have a query. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Request(
            Method method,
            String target,
            List<Map.Entry<String, String>> headers,
            byte @Nullable [] body,
            @Nullable RecordValue user) {}

    /** What the service answered, with header names in lower case and the body as {@code Json}. */
    record Response(
            int status,
            Map<String, String> headers,
            @Nullable Object body,
            @Nullable FileValue file) {}

    /** A message that has gone out. */
    record Mail(
            String to,
            String subject,
            String text,
            @Nullable String html,
            List<FileValue> attachments) {}

    RecordValue user(Work work, TestUsers.Wish wish);

    Response send(Work work, Request request);

    void runJobs(Work work);

    void advance(Duration duration);

    List<Mail> mail();

    /** The committed events of a name, oldest first, as they are stored. */
    List<String> events(Work work, String name);

    void stub(Stub stub);
}
