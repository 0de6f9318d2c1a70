package carrier.cli;

import carrier.database.Database;
import carrier.database.Services;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.jobs.JobRecords;
import carrier.jobs.JobTables;
import carrier.project.Project;
import carrier.project.ProjectDatabase;
import carrier.schema.Schema;
import carrier.value.Failure;
import carrier.value.ScalarText;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code carrier jobs}. Its commands leave the program's tables alone, so they are safe beside a running service. */
@Command(
        name = "jobs",
        description = "Look at the job queue, and retry jobs.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {JobsCommand.Listing.class, JobsCommand.Retry.class})
final class JobsCommand {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    /** A command that works on the queue. */
    private abstract static class OnQueue extends Subcommand {
        @Mixin
        private final ProjectOption projectOption = new ProjectOption();

        abstract void run(Work work);

        @Override
        public final Integer call() {
            Project project = projectOption.find();
            Loaded loaded = load(project);
            try (ProjectDatabase source = new ProjectDatabase(project, loaded.production())) {
                Database database = source.open(loaded.environment());
                Schema.apply(database, List.of(JobTables.TABLES));
                try (Work work =
                        Work.ofSystem(database, Services.EMPTY.with(Clock.class, Clock.systemUTC()), "jobs", TIMEOUT)) {
                    run(work);
                }
            } catch (Failure failure) {
                throw new Refusal("The queue could not be used: " + failure.reasonOrMessage() + ".", failure);
            }
            return 0;
        }
    }

    /** {@code carrier jobs list}. */
    @Command(name = "list", description = "List the newest jobs.")
    static final class Listing extends OnQueue {
        private static final int MOST = 1_000;
        private static final String ROW = "%-36s  %-7s  %8s  %-27s  %s";

        @Option(
                names = "--state",
                paramLabel = "STATE",
                description = "Only the jobs in this state: ${COMPLETION-CANDIDATES}.")
        private JobRecords.@Nullable State state;

        @Override
        void run(Work work) {
            List<JobRecords.Summary> jobs = JobRecords.list(work, state, MOST + 1);
            terminal()
                    .notice(
                            jobs.isEmpty()
                                    ? "There are no such jobs."
                                    : String.format(Locale.ROOT, ROW, "ID", "STATE", "ATTEMPTS", "RUN AT", "JOB"));
            jobs.stream().limit(MOST).forEach(job -> terminal().result(line(job)));
            if (jobs.size() > MOST) {
                terminal().notice("These are the newest 1,000; the table carrier.jobs has them all.");
            }
        }

        /** An error may quote what a caller sent, which must stay one line of text. */
        private static String line(JobRecords.Summary job) {
            String about = job.name()
                    + (job.tenant() == null ? "" : " [" + job.tenant() + "]")
                    + (job.lastError() == null ? "" : ": " + job.lastError());
            return String.format(
                    Locale.ROOT,
                    ROW,
                    job.id(),
                    job.state(),
                    job.attempts(),
                    ScalarText.of(job.runAt()),
                    about.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " "));
        }
    }

    /** {@code carrier jobs retry}. */
    @Command(name = "retry", description = "Make a job that has failed, or that waits, due now.")
    static final class Retry extends OnQueue {
        @Parameters(paramLabel = "ID", description = "The job's id, as `jobs list` shows it.")
        private UUID id = new UUID(0, 0);

        @Override
        void run(Work work) {
            if (!JobRecords.retry(work, id)) {
                JobRecords.Summary job = JobRecords.find(work, id);
                throw new Refusal(
                        job == null
                                ? "There is no job " + id + "; `carrier jobs list` shows the ids."
                                : "The job " + id + " is " + job.state()
                                        + "; only one that has failed, or that waits, can be retried.");
            }
            terminal().result("The job " + id + " is due now.");
        }
    }
}
