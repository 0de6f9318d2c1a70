package carrier.database;

import carrier.eval.Host;
import carrier.eval.Isolation;
import carrier.trace.Trace;
import carrier.value.Limits;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The unit of work of one request: its caller, its deadline and its transaction. An SQL error is thrown as a
 * {@code Failure}, and fails the transaction up to the nearest {@link #attempt} or nested {@link #transaction}.
 */
public final class Work implements Host, AutoCloseable {
    private final @Nullable Database database;
    private final Services services;

    private final String requestId;
    private final Deadline deadline;
    private final Session session;
    private final Map<Class<?>, Object> locals = new HashMap<>();
    private final Actors actors;
    private @Nullable Trace trace;

    public Work(@Nullable Database database, Services services, Identity identity, String requestId, Duration timeout) {
        this(database, services, identity, Authority.of(identity), requestId, timeout);
    }

    /** A unit of work that takes up the standing of an earlier one, as a job does. */
    public Work(
            @Nullable Database database,
            Services services,
            Identity identity,
            Authority standing,
            String requestId,
            Duration timeout) {
        this.database = database;
        this.services = services;

        this.requestId = requestId;
        this.deadline = Deadline.after(timeout);
        this.session = new Session(database, deadline, identity);
        this.actors = new Actors(Actor.of(identity, standing), session, services.has(PartyClaims.Setting.class));
    }

    /** A unit of work for a chore of Carrier's own, which no policy restricts. */
    public static Work ofSystem(@Nullable Database database, Services services, String name, Duration timeout) {
        return new Work(database, services, Identity.ANONYMOUS, Authority.SYSTEM, name, timeout);
    }

    /** One of Carrier's own on the same database, with its own time and outside this one's transaction. */
    Work apart(Duration timeout) {
        return ofSystem(database, Services.EMPTY, requestId, timeout);
    }

    /** The unit of work that hosts a built-in with effects. */
    public static Work of(Host host) {
        return (Work) host;
    }

    public Identity identity() {
        return actors.current().identity();
    }

    /** Whose rights its statements have at this point. */
    public Authority authority() {
        return actors.current().authority();
    }

    /** Whose its events, audit entries, jobs and cache keys are. {@code system(tenant:)} changes that, and plain {@code system} does not. */
    public Authority standing() {
        return actors.current().standing();
    }

    /** What the parties of protocols are matched against at this point. */
    public PartyClaims claims() {
        return actors.claims();
    }

    /** Whether it is in an {@code as} block, with no {@code system} block inside that. */
    public boolean actsAsParty() {
        return actors.current().party() != null;
    }

    /** Whether protocols take it for any party, as they do {@code system}. */
    public boolean passesParties() {
        return !actsAsParty() && authority().passesRules();
    }

    /** Runs a body in which protocols take the caller for a party. All else still goes by the caller. */
    public <T> T actingAs(PartyClaims party, Supplier<T> body) {
        return actors.inBlock(actors.current().actingAs(party), body);
    }

    /** Runs a reading of instances, which an {@code as} block keeps to its party's even inside {@code system}. */
    public <T> T readingInstances(Supplier<T> body) {
        return actsAsParty() ? actors.inBlock(actors.current().restricted(), body) : body.get();
    }

    /** Runs a body as a job of Carrier's own would: as {@code system}, for no caller and no tenant. */
    public <T> T asNobody(Supplier<T> body) {
        return actors.inPlaceOf(Actor.NOBODY, body);
    }

    /** Changes the caller for good, which no rollback undoes. A {@code system} block keeps its rights until it ends. */
    public void assume(Identity caller) {
        actors.changeCaller(actors.current().assuming(caller));
    }

    public String requestId() {
        return requestId;
    }

    /** The trace that its log lines, jobs and calls belong to. */
    public @Nullable Trace trace() {
        return trace;
    }

    public void joinTrace(@Nullable Trace joined) {
        trace = joined;
    }

    /** The time on the linked {@link Clock}, in whole microseconds. */
    public Instant now() {
        return services.get(Clock.class).instant().truncatedTo(ChronoUnit.MICROS);
    }

    /** Runs a statement that gives rows. The reader must run no SQL. */
    public <T> List<T> rows(Query query, Function<Row, T> reader) {
        return run(query, statement -> read(statement, reader));
    }

    /** Runs a statement that gives one row or none. */
    public <T> @Nullable T first(Query query, Function<Row, T> reader) {
        List<T> rows = rows(query, reader);
        return rows.isEmpty() ? null : rows.get(0);
    }

    /** Runs a statement that always gives one row, such as a count. */
    public <T> T one(Query query, Function<Row, T> reader) {
        return rows(query, reader).get(0);
    }

    /** Runs a statement, and gives the number of rows that it changed or returned. */
    public long execute(Query query) {
        return run(
                query,
                statement -> statement.getResultSet() == null
                        ? statement.getLargeUpdateCount()
                        : read(statement, row -> row).size());
    }

    private <T> T run(Query query, Lease.Outcome<T> outcome) {
        return FileWrites.areIn(query)
                ? atomically(() -> session.run(FileWrites.store(this, query), actors.rights(), outcome))
                : session.run(query, actors.rights(), outcome);
    }

    /** The columns that a statement would give, which is parsed with this work's authority and is not run. */
    public List<ResultColumn> describe(Query query) {
        // The empty query takes the authority on, and the transaction keeps it for the description.
        return atomically(() -> session.run(Query.read("select"), actors.rights(), sent -> {
            // The driver keeps what it describes, and would use that for the same text even where it must be parsed
            // anew.
            try (PreparedStatement statement = sent.getConnection().prepareStatement(query.sql() + " ")) {
                return ResultColumn.of(Lease.bind(statement, List.of(query)));
            }
        }));
    }

    private <T> List<T> read(Statement statement, Function<Row, T> reader) throws SQLException {
        List<T> rows = new ArrayList<>();
        try (ResultSet results = statement.getResultSet()) {
            Row row = new Row(results, this);
            while (results.next()) {
                Limits.checkArrayLength(rows.size() + 1L);
                rows.add(reader.apply(row));
            }
        }
        return rows;
    }

    /** How long it may still take. Whoever waits this long finds that the time is up. */
    public Duration timeLeft() {
        return Duration.ofMillis(deadline.millisLeft());
    }

    public boolean inTransaction() {
        return session.inTransaction();
    }

    /** Runs an action that a rollback must not undo: now, or else when the open transaction has ended, either way. */
    public void outsideTransaction(Runnable action) {
        session.outsideTransaction(action);
    }

    /** Runs an action that a rollback must prevent: now, or else once the open transaction has committed this block. */
    public void afterCommit(Runnable action) {
        session.afterCommit(action);
    }

    /**
     * Runs a statement whose result nobody reads: now, or else in the round trip that commits the open transaction, if
     * this block is kept. Later statements do not see what it does, and its error fails the whole transaction.
     */
    public void atCommit(Query query) {
        session.atCommit(query, actors.rights(), statement -> true);
    }

    /** Runs an outermost transaction whose body gives its last statement. That is sent with the commit, and its rows are read. */
    public <T> List<T> transactionEndingIn(Isolation isolation, Supplier<Query> body, Function<Row, T> reader) {
        if (inTransaction()) {
            throw new IllegalStateException("A transaction is open already");
        }
        List<T> rows = new ArrayList<>();
        return transaction(isolation, () -> {
            session.atCommit(body.get(), actors.rights(), statement -> rows.addAll(read(statement, reader)));
            return rows;
        });
    }

    /** Runs an action if this block of the open transaction is undone while the transaction goes on. The latest runs first. */
    public void onUndo(Runnable action) {
        session.onUndo(action);
    }

    /** What a library keeps for as long as this unit of work lasts. It is made when it is first asked for. */
    public <T> T local(Class<T> kind, Supplier<T> initial) {
        return kind.cast(locals.computeIfAbsent(kind, absent -> initial.get()));
    }

    /** Has its transactions show under this {@code application_name} on the server. */
    public void labelTransactions(String label) {
        session.label(label);
    }

    /** Runs a body as part of the open transaction, or else in one of its own. */
    public <T> T atomically(Supplier<T> body) {
        return inTransaction() ? body.get() : transaction(Isolation.READ_COMMITTED, body);
    }

    @Override
    public <T> T transaction(Isolation isolation, Supplier<T> body) {
        return session.transaction(isolation, body);
    }

    @Override
    public <T> T attempt(Supplier<T> body) {
        return inTransaction() ? transaction(Isolation.READ_COMMITTED, body) : body.get();
    }

    @Override
    public <T> T asSystem(@Nullable String tenant, Supplier<T> body) {
        return actors.inBlock(actors.current().inSystem(tenant), body);
    }

    @Override
    public void checkDeadline() {
        deadline.check();
    }

    @Override
    public <T> T service(Class<T> kind) {
        return services.get(kind);
    }

    @Override
    public void close() {
        session.close();
    }
}
