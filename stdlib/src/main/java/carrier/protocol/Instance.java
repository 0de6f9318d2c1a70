package carrier.protocol;

import carrier.database.PartyClaims;
import carrier.database.Work;
import carrier.eval.Routine;
import carrier.eval.Self;
import carrier.program.Protocol.Generated;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An instance that is locked, or new, while a call runs on it. A call that comes back to it finds this same one. */
final class Instance implements Self {
    /** The instances that one unit of work has open. */
    private static final class Open {
        final Map<Object, Instance> byKey = new HashMap<>();
        int depth;
    }

    private final Machine machine;
    private final Work work;
    private RecordValue row;

    Instance(Machine machine, Work work, RecordValue row) {
        this.machine = machine;
        this.work = work;
        this.row = row;
    }

    static @Nullable Instance open(Work work, Machine machine, @Nullable Object key) {
        Instance found = work.local(Open.class, Open::new).byKey.get(key);
        return found != null && found.machine.equals(machine) ? found : null;
    }

    <T> T whileOpen(Supplier<T> body) {
        Map<Object, Instance> open = work.local(Open.class, Open::new).byKey;
        open.put(key(), this);
        try {
            return body.get();
        } finally {
            open.remove(key());
        }
    }

    /** Runs code on it. Each such run counts its own calls from the start, so the runs within each other are counted here. */
    @Nullable
    Object run(Routine code, RecordValue arguments) {
        Open open = work.local(Open.class, Open::new);
        if (open.depth >= Routine.DEEPEST_CALL) {
            throw Routine.tooDeep();
        }
        @Nullable Object[] values = new Object[1 + arguments.size()];
        Arrays.setAll(values, i -> i == 0 ? this : arguments.get(i - 1));
        open.depth++;
        try {
            return code.call(work, values);
        } finally {
            open.depth--;
        }
    }

    UUID key() {
        return Values.as(UUID.class, Generated.ID.of(row));
    }

    RecordValue row() {
        return row;
    }

    void set(Generated field, @Nullable Object value) {
        replace(row.with(field.index(), value));
    }

    /** A {@code try} that fails takes the change back, as it does the writes that went with it. */
    void replace(RecordValue other) {
        RecordValue before = row;
        work.onUndo(() -> row = before);
        row = other;
    }

    @Override
    public RecordValue value() {
        return machine.show(row, work.claims());
    }

    /** A party is put in order as it is assigned, so that the rest of the call sees what will be stored. */
    @Override
    public void change(RecordValue value) {
        replace(machine.setting().settle(row, value.resized(row.size()), work));
    }

    @Override
    public <T> T actingAs(Map<String, @Nullable Object> party, Supplier<T> body) {
        return work.actingAs(PartyClaims.of(party), body);
    }
}
