package carrier.jobs;

import static carrier.types.Scalar.BOOL;
import static carrier.types.Scalar.JSON;
import static carrier.types.Scalar.STRING;

import carrier.database.Authority;
import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Identity;
import carrier.database.Row;
import carrier.database.Work;
import carrier.trace.Trace;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Whom a job runs for, with what rights, and in which trace. Its stored form is part of the format of the queue. */
record Caller(
        Identity identity, Authority authority, @Nullable Trace trace) {
    private static final ColumnCodec CODEC = ColumnCodec.of(RecordType.inline(List.of(
            Field.of("auth", STRING.optional()),
            Field.of("user_id", Scalar.UUID.optional()),
            Field.of("subject", STRING.optional()),
            Field.of("email", STRING.optional()),
            Field.of("verified", BOOL),
            Field.of("name", STRING.optional()),
            Field.of("roles", STRING.array()),
            Field.of("tenant", STRING.optional()),
            Field.of("claims", new MapType(JSON)),
            Field.of("system", BOOL),
            Field.of("within", STRING.optional()),
            Field.of("trace_id", STRING.optional()),
            Field.of("trace_flags", Scalar.INT.optional()),
            Field.of("trace_state", STRING.optional()))));

    static Caller of(Work work) {
        return new Caller(work.identity(), work.standing(), work.trace());
    }

    /** For a job of Carrier's own, whose row must not keep the address that a mail goes to. */
    static Caller nobody(Work work) {
        return new Caller(Identity.ANONYMOUS, Authority.SYSTEM, work.trace());
    }

    static Caller read(Row row, int column) {
        RecordValue stored = Values.record(row.get(column, CODEC));
        Identity identity = new Identity(
                (String) stored.get(0),
                (UUID) stored.get(1),
                (String) stored.get(2),
                (String) stored.get(3),
                Values.bool(stored.get(4)),
                (String) stored.get(5),
                Values.list(stored.get(6)).stream().map(Values::string).toList(),
                (String) stored.get(7),
                Values.map(stored.get(8)));
        Trace trace = stored.get(11) instanceof String id && stored.get(12) instanceof Long flags
                ? new Trace(id, flags.intValue(), Values.string(stored.get(13)))
                : null;
        return new Caller(identity, new Authority(Values.bool(stored.get(9)), (String) stored.get(10)), trace);
    }

    Bind bind() {
        return CODEC.bind(new RecordValue(
                identity.auth(),
                identity.userId(),
                identity.subject(),
                identity.email(),
                identity.verified(),
                identity.name(),
                identity.roles(),
                identity.tenant(),
                identity.claims(),
                authority.passesRules(),
                authority.tenant(),
                trace == null ? null : trace.id(),
                trace == null ? null : (long) trace.flags(),
                trace == null ? null : trace.state()));
    }
}
