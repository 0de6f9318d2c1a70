package carrier.check.declaration;

import carrier.check.code.Bodies;
import carrier.check.code.Globals;
import carrier.check.code.Procedure;
import carrier.check.code.Targets;
import carrier.check.names.ArgumentMatch;
import carrier.check.names.Literals;
import carrier.check.typing.Defaults;
import carrier.check.typing.FileRule;
import carrier.check.typing.Fit;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Job;
import carrier.program.Schedule;
import carrier.program.Subscription;
import carrier.syntax.Annotation;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks jobs, and the schedules and subscriptions that run them. */
public final class BackgroundChecker {
    private static final long USUAL_ATTEMPTS = 10;
    private static final long MOST_ATTEMPTS = 1_000;
    private static final Duration USUAL_TIMEOUT = Duration.ofMinutes(5);
    private static final Duration LONGEST_TIMEOUT = Duration.ofDays(1);

    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Literals literals;
    private final Map<String, Job> jobs = new HashMap<>();
    private final Map<String, Span> subscribed = new HashMap<>();

    public BackgroundChecker(Globals globals) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.literals = new Literals(diagnostics);
    }

    /** Makes a job's payload known to the code that enqueues it. */
    public Procedure declare(Declaration.Job job) {
        List<Field> parameters = globals.types().records().parameters(job.parameters());
        if (parameters.size() > 1) {
            diagnostics.error(
                    "bad-job",
                    parameters.get(1).span(),
                    "a job has one parameter",
                    "gather the values in a record, as in `payload: { a: Int  b: Int }`");
        }
        parameters.forEach(payload ->
                FileRule.refuse(payload.type(), "a job's payload", FileRule.STORE, payload.span(), diagnostics));
        Type result = globals.types().result(job.result());
        if (job.result() != null && !(result instanceof Special)) {
            diagnostics.error(
                    "bad-job",
                    job.result().span(),
                    "a job returns `Void`, since nobody waits for it",
                    "store the result in a model, or emit an event");
        }
        List<Field> payload = parameters.isEmpty() ? List.of(Field.of("(payload)", RecordType.EMPTY)) : parameters;
        Procedure procedure = new Procedure(
                Procedure.Kind.JOB,
                job.name().text(),
                payload,
                result,
                job.name().span());
        globals.jobs().putIfAbsent(procedure.name(), procedure);
        return procedure;
    }

    public RecordType event(RecordType event) {
        event.fields()
                .forEach(field -> FileRule.refuse(field.type(), "an event", FileRule.STORE, field.span(), diagnostics));
        return event;
    }

    public Job job(Declaration.Job written, Procedure procedure, Bodies bodies) {
        bodies.check(procedure, written.body());
        Map<String, Annotation> annotations = Entries.byName(
                "job", written.annotations(), Annotation::name, List.of("attempts", "timeout"), diagnostics);
        long attempts = number(annotations.get("attempts"), "count", MOST_ATTEMPTS, USUAL_ATTEMPTS);
        long seconds =
                number(annotations.get("timeout"), "seconds", LONGEST_TIMEOUT.toSeconds(), USUAL_TIMEOUT.toSeconds());
        Job job = new Job(
                procedure.name(),
                written.intent(),
                procedure.parameters().get(0).type(),
                (int) attempts,
                Duration.ofSeconds(seconds),
                procedure.routine(),
                procedure.span());
        jobs.putIfAbsent(job.name(), job);
        return job;
    }

    private long number(@Nullable Annotation annotation, String parameter, long most, long usual) {
        if (annotation == null) {
            return usual;
        }
        ArgumentMatch arguments = new ArgumentMatch(
                "@" + annotation.name().text(), List.of(parameter), annotation.arguments(), diagnostics);
        arguments.require(List.of(parameter), annotation.span());
        return Objects.requireNonNullElse(literals.integer(arguments.get(parameter), 1, most), usual);
    }

    public @Nullable Schedule schedule(
            Declaration.Schedule written, Function<String, @Nullable String> cronFault, Defaults constants) {
        String fault = cronFault.apply(written.cron().value());
        if (fault != null) {
            diagnostics.error(
                    "bad-cron",
                    written.cron().span(),
                    "this cron expression " + fault,
                    "write `minute hour day month weekday`, as in `\"30 7 * * MON-FRI\"`; a sixth field, first, is the second");
        }
        ZoneId zone = written.zone() == null ? ZoneOffset.UTC : zone(written.zone());
        Job job = named(written.job());
        if (job == null) {
            return null;
        }
        Expression payload = written.payload() != null
                ? written.payload()
                : new Expression.RecordLiteral(null, List.of(), written.job().span());
        return new Schedule(
                written.cron().value(),
                zone,
                job,
                constants.add(Field.of("payload", job.payload()), payload),
                written.intent(),
                written.cron().span());
    }

    private ZoneId zone(Expression.Text name) {
        if (ZoneId.getAvailableZoneIds().contains(name.value())) {
            return ZoneId.of(name.value());
        }
        String guess = Suggestions.didYouMean(name.value(), new TreeSet<>(ZoneId.getAvailableZoneIds()));
        diagnostics.error(
                "bad-value",
                name.span(),
                "there is no time zone `" + name.value() + "`",
                guess != null ? guess : "name one such as `\"Europe/Oslo\"`");
        return ZoneOffset.UTC;
    }

    public @Nullable Subscription subscription(Declaration.Subscription written) {
        RecordType event = Targets.event(written.event(), globals);
        Job job = named(written.job());
        if (event == null || job == null) {
            return null;
        }
        Span first = subscribed.putIfAbsent(event + " " + job.name(), written.span());
        if (first != null) {
            diagnostics.error(
                    "duplicate",
                    written.span(),
                    "`" + event + "` runs `" + job.name() + "` already",
                    "the first is at " + first + "; remove one of them");
        }
        Fit fit = globals.conversions().fit(event, job.payload());
        if (fit instanceof Fit.Yes yes) {
            return new Subscription(event, job, yes.conversion(), written.span());
        }
        String help =
                Objects.requireNonNullElse(((Fit.No) fit).reason(), "declare the job's parameter as `" + event + "`");
        diagnostics.error(
                "type-mismatch",
                written.job().span(),
                "`" + job.name() + "` takes `" + job.payload() + "`, which `" + event + "` does not fit",
                help);
        return null;
    }

    private @Nullable Job named(Name name) {
        return Targets.job(name, globals) == null ? null : jobs.get(name.text());
    }
}
