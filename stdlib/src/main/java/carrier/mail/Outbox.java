package carrier.mail;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Span;
import carrier.eval.Environment;
import carrier.jobs.JobQueue;
import carrier.jobs.OwnJob;
import carrier.program.Job;
import carrier.program.Program;
import carrier.pure.Uuids;
import carrier.schema.OwnTables;
import carrier.value.FileValue;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Mail that has not gone yet. It has a table of its own, which no caller's SQL may read, and its job holds only its id. */
public final class Outbox {
    public static final OwnTables TABLES = new OwnTables("mail", List.of("""
            create table carrier.mail (
              id uuid primary key,
              domain text not null,
              created_at timestamptz not null,
              recipient text not null,
              subject text not null,
              text text not null,
              html text
            );
            alter table carrier.mail enable row level security;
            """, """
            create table carrier.mail_attachments (
              mail_id uuid not null references carrier.mail on delete cascade,
              position bigint not null,
              name text not null,
              content_type text not null,
              content bytea not null,
              primary key (mail_id, position)
            );
            alter table carrier.mail_attachments enable row level security;
            """));

    private static final String JOB = OwnJob.PREFIX + "mail";

    /** The pauses between them add up to more than three days. */
    private static final int ATTEMPTS = 110;

    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    private static final String STORE = "insert into carrier.mail values (?, ?, ?, ?, ?, ?, ?)";
    private static final String ATTACH =
            "insert into carrier.mail_attachments values (?, ?, ?, ?, decode(?, 'base64'))";
    private static final String ATTACHED =
            "select name, content_type, encode(content, 'base64') from carrier.mail_attachments where mail_id = ? order by position";
    private static final String TAKE =
            "delete from carrier.mail where id = ? returning domain, created_at, recipient, subject, text, html";

    private final @Nullable MailTransport transport;
    private final Span span;

    private Outbox(@Nullable MailTransport transport, Span span) {
        this.transport = transport;
        this.span = span;
    }

    /**
     * A program that sends no mail still delivers what an earlier one left, if it has a database and a server is named.
     *
     * @throws Refusal if the program sends mail and there is no transport
     */
    public static Outbox link(Program program, Environment environment, Supplier<MailTransport> transport) {
        Span span = program.service().span();
        if (program.databaseCalls().contains("mail.send")) {
            return new Outbox(transport.get(), span);
        }
        try {
            return new Outbox(MailSettings.namesServer(environment) ? transport.get() : null, span);
        } catch (Refusal notForThisProgram) {
            return new Outbox(null, span);
        }
    }

    /** The program's jobs, and the one that delivers mail if there may be any. */
    public List<Job> among(List<Job> jobs) {
        if (transport == null) {
            return jobs;
        }
        Job delivery = OwnJob.of(JOB, ATTEMPTS, TIMEOUT, span, this::deliver);
        return Stream.concat(jobs.stream(), Stream.of(delivery)).toList();
    }

    /** Stores a mail and enqueues its job, both or neither. */
    void add(Work work, String to, String subject, String text, @Nullable String html, List<FileValue> attachments) {
        UUID id = Uuids.v7(work.now());
        Query store = Query.of(
                        STORE,
                        Bind.uuid(id),
                        Bind.text(Objects.requireNonNull(transport).domain()),
                        Bind.time(work.now()),
                        Bind.text(to),
                        Bind.text(subject),
                        Bind.text(text),
                        Bind.text(html))
                .asPrivileged();
        work.atomically(() -> {
            work.execute(store);
            for (int i = 0; i < attachments.size(); i++) {
                FileValue file = attachments.get(i);
                Bind content = Bind.text(Base64.getEncoder().encodeToString(file.bytes()));
                work.execute(Query.of(
                                ATTACH,
                                Bind.uuid(id),
                                Bind.integer((long) i),
                                Bind.text(file.name()),
                                Bind.text(file.contentType()),
                                content)
                        .asPrivileged());
            }
            return work.service(JobQueue.class).enqueue(work, JOB, id, Duration.ZERO, null);
        });
    }

    /** The row goes in the job's transaction, so a failure brings it back. With no row, an operator has withdrawn the mail. */
    private void deliver(Work work, UUID id) {
        List<FileValue> attachments = work.rows(
                Query.read(ATTACHED, Bind.uuid(id)).asPrivileged(),
                row -> FileValue.of(
                        row.text(0), row.text(1), Base64.getMimeDecoder().decode(row.text(2))));
        Mail mail = work.first(
                Query.of(TAKE, Bind.uuid(id)).asPrivileged(),
                row -> new Mail(
                        id,
                        row.text(0),
                        row.time(1),
                        row.text(2),
                        row.text(3),
                        row.text(4),
                        row.optionalText(5),
                        attachments));
        if (mail != null) {
            Objects.requireNonNull(transport).send(mail, work.timeLeft());
        }
    }
}
