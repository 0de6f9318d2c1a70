package carrier.protocol;

import carrier.database.PartyClaims;
import carrier.database.Query;
import carrier.database.Work;
import carrier.model.store.Store;
import carrier.program.Protocol;
import carrier.program.Protocol.Generated;
import carrier.types.RecordType;
import carrier.value.RecordValue;
import carrier.value.Validator;
import carrier.value.Values;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One protocol, linked to its table. It says who may do what, and stores what a call has changed. */
public final class Machine {
    private final Protocol protocol;
    private final Store store;
    private final PartySetting setting;
    private final Validator validator;
    private final History history;
    private final Deadlines deadlines;

    Machine(Protocol protocol, Store store) {
        this.protocol = protocol;
        this.store = store;
        this.setting = new PartySetting(protocol);
        this.validator = Validator.of(protocol.model().type());
        this.history = new History(protocol);
        this.deadlines = new Deadlines(this);
    }

    Protocol protocol() {
        return protocol;
    }

    Store store() {
        return store;
    }

    PartySetting setting() {
        return setting;
    }

    History history() {
        return history;
    }

    Deadlines deadlines() {
        return deadlines;
    }

    static boolean isReader(RecordValue row, PartyClaims caller) {
        return PartySetting.readers(row).anyMatch(caller::match);
    }

    boolean admits(Protocol.Permission permission, RecordValue row, PartyClaims caller) {
        RecordType type = (RecordType) protocol.column(Generated.PARTIES).type();
        RecordValue parties = Values.record(Generated.PARTIES.of(row));
        Predicate<String> matches = party -> caller.match(parties.get(type.indexOf(party)));
        return permission.by().stream()
                .anyMatch(term -> term.all().stream().allMatch(matches)
                        && term.none().stream().noneMatch(matches));
    }

    /** A row as the instance that this caller sees. */
    RecordValue show(RecordValue row, PartyClaims caller) {
        List<String> actions = protocol.published().stream()
                .filter(permission ->
                        permission.states().contains(Generated.STATE.of(row)) && admits(permission, row, caller))
                .map(Protocol.Permission::name)
                .toList();
        return row.resized(row.size() + 1).with(row.size(), actions);
    }

    /** A row that was read, with what the calls in progress have done to it. */
    RecordValue showRead(RecordValue row, Work work) {
        Instance open = Instance.open(work, this, Generated.ID.of(row));
        return show(open == null ? row : open.row(), work.claims());
    }

    void validate(RecordValue row) {
        validator.enforce(row);
    }

    /**
     * Stores what has changed since {@code stored}, as a new version, and leaves the instance as it is stored.
     *
     * @param last whether nothing reads the database between this and the commit
     */
    void save(Work work, RecordValue stored, Instance instance, History.Cause cause, boolean last) {
        RecordValue row = instance.row();
        int runs = Generated.DEADLINES_RUN.index();
        Consumer<Query> send = last ? work::atCommit : work::execute;
        if (row.with(runs, stored.get(runs)).equals(stored)) {
            write(work, stored, row, null, send);
        } else {
            Instant before = Values.as(Instant.class, Generated.UPDATED_AT.of(stored));
            Instant now = work.now();
            instance.set(Generated.VERSION, Values.integer(Generated.VERSION.of(stored)) + 1);
            instance.set(Generated.UPDATED_AT, now.isAfter(before) ? now : before.plus(1, ChronoUnit.MICROS));
            row = instance.row();
            validate(row);
            write(work, stored, row, history.entry(work, row, cause), send);
        }
        deadlines.follow(work, stored, row);
    }

    /** Sets the columns that differ, and runs a sequel in the same round trip. */
    void write(Work work, RecordValue stored, RecordValue row, @Nullable Query sequel, Consumer<Query> send) {
        @Nullable Object[] changes = new Object[row.size()];
        Arrays.setAll(changes, i -> Objects.equals(row.get(i), stored.get(i)) ? RecordValue.ABSENT : row.get(i));
        Query update =
                store.updates().ofLocked(work, Objects.requireNonNull(Generated.ID.of(row)), new RecordValue(changes));
        if (update != null || sequel != null) {
            send.accept(
                    update == null ? Objects.requireNonNull(sequel) : sequel == null ? update : update.then(sequel));
        }
    }
}
