package carrier.protocol;

import carrier.database.Query;
import carrier.database.Work;
import carrier.eval.Routine;
import carrier.model.store.Store;
import carrier.program.Column;
import carrier.program.Protocol;
import carrier.program.Protocol.Generated;
import carrier.pure.Uuids;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.Parties;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a new instance: binds its parties, runs {@code init} and stores the first version. */
final class Creation {
    private final Machine machine;
    private final Protocol protocol;
    private final Work work;

    Creation(Machine machine, Work work) {
        this.machine = machine;
        this.protocol = machine.protocol();
        this.work = work;
    }

    /** The parties that a creator gives: those with no expression. */
    static RecordType givenParties(Protocol protocol) {
        return RecordType.inline(protocol.parties().stream()
                .filter(party -> party.binding() == null)
                .map(party -> Field.of(party.name(), Parties.TYPE))
                .toList());
    }

    /** The field {@code parties} of what a creator sends. */
    static Field partiesField(Protocol protocol) {
        RecordType given = givenParties(protocol);
        Field field = Field.of(Generated.PARTIES.field(), given);
        return given.fields().isEmpty() ? field.withDefault(() -> RecordValue.EMPTY) : field;
    }

    /** The values are laid out as a row, with {@link #givenParties} in the place of the parties. */
    RecordValue create(RecordValue given) {
        return work.transaction(protocol.init().isolation(), () -> {
            Instance instance = new Instance(machine, work, blank(given));
            machine.validate(instance.row().with(Generated.PARTIES.index(), null));
            instance.whileOpen(() -> {
                bind(instance, Values.record(given.get(Generated.PARTIES.index())));
                return store(instance);
            });
            return instance.value();
        });
    }

    private RecordValue blank(RecordValue given) {
        Instant now = work.now();
        @Nullable Object[] row = new Object[given.size()];
        for (Column column : protocol.fields()) {
            row[column.index()] =
                    given.has(column.index()) ? given.get(column.index()) : RecordValue.omitted(column.field());
        }
        for (Generated field : Generated.values()) {
            row[field.index()] = switch (field) {
                case ID -> Uuids.v7(now);
                case STATE -> protocol.states().initial();
                case VERSION -> 1L;
                case PARTIES ->
                    new RecordValue(Collections.nCopies(protocol.parties().size(), Map.of())
                            .toArray());
                case OBSERVERS, DEADLINES_RUN -> Map.of();
                case CREATED_AT, UPDATED_AT -> now;
            };
        }
        return new RecordValue(row);
    }

    /** The given parties come first, so that an expression can read them and those bound before it. */
    private void bind(Instance instance, RecordValue given) {
        List<Protocol.Party> parties = protocol.parties();
        for (int i = 0, next = 0; i < parties.size(); i++) {
            if (parties.get(i).binding() == null) {
                set(instance, i, given.get(next++));
            }
        }
        for (int i = 0; i < parties.size(); i++) {
            Routine binding = parties.get(i).binding();
            if (binding != null) {
                set(instance, i, instance.run(binding, RecordValue.EMPTY));
            }
        }
        if (!work.passesParties() && PartySetting.parties(instance.row()).noneMatch(work.claims()::match)) {
            throw ProblemCode.FORBIDDEN.failure("You must be a party to the " + protocol.name() + " that you create");
        }
    }

    private void set(Instance instance, int place, @Nullable Object party) {
        String fault = Parties.fault(Values.map(party));
        if (fault != null) {
            String path = "parties." + protocol.parties().get(place).name();
            throw Failure.invalid(ProblemCode.VALIDATION_FAILED, List.of(new FieldError(path, fault)));
        }
        RecordValue parties =
                Values.record(Generated.PARTIES.of(instance.row())).with(place, party);
        instance.change(instance.row().with(Generated.PARTIES.index(), parties));
    }

    /** Where rows can belong to an instance it is stored before {@code init} too, which may create such rows. */
    private RecordValue store(Instance instance) {
        Store store = machine.store();
        RecordValue early = store.hasChildren() ? store.inserts().create(work, instance.row()) : null;
        instance.run(protocol.init(), RecordValue.EMPTY);
        RecordValue row = instance.row();
        machine.validate(row);
        Query entry = machine.history().entry(work, row, History.Cause.CREATION);
        if (early == null) {
            store.inserts().create(work, row);
        }
        machine.write(work, early == null ? row : early, row, entry, work::execute);
        machine.deadlines().follow(work, null, row);
        return row;
    }
}
