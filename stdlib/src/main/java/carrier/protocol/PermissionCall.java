package carrier.protocol;

import carrier.database.Work;
import carrier.program.Listing;
import carrier.program.Protocol;
import carrier.program.Protocol.Generated;
import carrier.types.Special;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import carrier.value.Validator;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One use of a permission. It is one transaction, or a savepoint in the open one, so a refusal changes nothing anywhere.
 *
 * @param version the one that the caller read, if they said
 * @param last whether it is the whole of a request, so that its writes can travel with the commit
 */
record PermissionCall(
        Machine machine,
        Protocol.Permission permission,
        RecordValue arguments,
        @Nullable Long version,
        boolean last) {

    /** Gives the permission's result, or the instance if it has none. */
    @Nullable
    Object run(Work work, UUID key) {
        Validator.of(permission.parameters()).enforce(arguments);
        Supplier<Optional<Object>> call = () -> {
            Instance open = Instance.open(work, machine, key);
            return Optional.ofNullable(open == null ? alone(work, key) : result(perform(work, open), open));
        };
        return (last
                        ? work.atomically(call)
                        : work.transaction(permission.body().isolation(), call))
                .orElse(null);
    }

    /** A call that comes back to an open instance is a part of the call that opened it, and of its version. */
    private @Nullable Object alone(Work work, UUID key) {
        RecordValue locked = machine.store().reads().lock(work, key, Listing.Scope.ACTIVE);
        requireReader(work, locked);
        Instance instance = new Instance(machine, work, locked);
        Object result = instance.whileOpen(() -> {
                    if (machine.deadlines().catchUp(work, instance)) {
                        // If this call is refused, its rollback takes the deadline's run with it.
                        work.outsideTransaction(() -> machine.deadlines().settle(work, key));
                        requireReader(work, instance.row());
                    }
                    RecordValue stored = instance.row();
                    Object given = perform(work, instance);
                    machine.save(work, stored, instance, History.Cause.of(permission, arguments), last);
                    return Optional.ofNullable(given);
                })
                .orElse(null);
        return result(result, instance);
    }

    private @Nullable Object result(@Nullable Object given, Instance instance) {
        return permission.result() == Special.VOID ? instance.value() : given;
    }

    private void requireReader(Work work, RecordValue row) {
        if (!work.passesParties() && !Machine.isReader(row, work.claims())) {
            throw machine.store().notFound();
        }
    }

    private @Nullable Object perform(Work work, Instance instance) {
        RecordValue row = instance.row();
        String name = machine.protocol().name();
        if (!work.passesParties() && !machine.admits(permission, row, work.claims())) {
            throw ProblemCode.FORBIDDEN.failure("`" + permission.name() + "` is not yours to use on this " + name);
        }
        if (version != null && !version.equals(Generated.VERSION.of(row))) {
            throw machine.store().stale(Generated.VERSION.field(), Generated.VERSION.of(row));
        }
        if (!permission.states().contains(Generated.STATE.of(row))) {
            throw ProblemCode.WRONG_STATE.failure("`" + permission.name() + "` cannot be used while the " + name
                    + " is `" + Generated.STATE.of(row) + "`");
        }
        return instance.run(permission.body(), arguments);
    }
}
