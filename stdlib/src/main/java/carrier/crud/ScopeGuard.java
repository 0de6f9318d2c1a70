package carrier.crud;

import carrier.database.Work;
import carrier.model.store.Reach;
import carrier.program.Crud;
import carrier.program.Listing.Scope;
import carrier.program.Policy;
import carrier.program.Protection;
import carrier.value.ProblemCode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Who may ask for deleted rows: those who can pass the policy's {@code deleted} rule. With no such rule, those who may
 * restore them or, where nobody may, those who may delete them. What a middleware would say of a caller is known only
 * if it has run, so the reading entry must use each one that the other does.
 */
record ScopeGuard(Policy.@Nullable Rule rule, @Nullable Protection needed) {
    static ScopeGuard of(Crud crud, Crud.Entry reading) {
        Policy policy = crud.model().policy();
        Crud.Entry restore = crud.entry(Crud.Operation.RESTORE);
        Crud.Entry entry = restore != null ? restore : crud.entry(Crud.Operation.DELETE);
        return new ScopeGuard(
                policy == null ? null : policy.deleted(), entry == null ? null : stillNeeded(entry, reading));
    }

    /** What a caller who was let in to read has yet to show; {@code null} if none can. An assumed one has no token to show. */
    private static @Nullable Protection stillNeeded(Crud.Entry changing, Crud.Entry reading) {
        if (!reading.gate().middleware().containsAll(changing.gate().middleware())) {
            return null;
        }
        Protection needed = changing.protection();
        Protection passed = reading.protection();
        boolean implied = Objects.equals(needed.auth(), passed.auth())
                && (needed.roles().isEmpty()
                        || (!passed.roles().isEmpty() && needed.roles().containsAll(passed.roles())));
        return implied ? Protection.PUBLIC : needed;
    }

    void require(Scope scope, Work work) {
        if (scope == Scope.ACTIVE) {
            return;
        }
        if (rule != null && Reach.of(rule, work) == Reach.NONE) {
            throw ProblemCode.FORBIDDEN.failure("You may not see deleted rows");
        }
        if (rule == null && (needed == null || !work.identity().passes(needed))) {
            throw ProblemCode.FORBIDDEN.failure("Only those who may restore or delete rows may see deleted ones");
        }
    }
}
