package carrier.crud;

import carrier.database.Work;
import carrier.program.Crud;
import carrier.program.Listing.Scope;
import carrier.program.Protection;
import carrier.value.ProblemCode;
import org.jspecify.annotations.Nullable;

/** Shows deleted rows only to those who may restore them or, where nobody may, to those who may delete them. */
record ScopeGuard(@Nullable Protection needed) {
    static ScopeGuard of(Crud crud) {
        Crud.Entry restore = crud.entry(Crud.Operation.RESTORE);
        Crud.Entry entry = restore != null ? restore : crud.entry(Crud.Operation.DELETE);
        return new ScopeGuard(entry == null ? null : entry.protection());
    }

    void require(Scope scope, Work work) {
        if (scope != Scope.ACTIVE && (needed == null || !work.identity().passes(needed))) {
            throw ProblemCode.FORBIDDEN.failure("Only those who may restore or delete rows may see deleted ones");
        }
    }
}
