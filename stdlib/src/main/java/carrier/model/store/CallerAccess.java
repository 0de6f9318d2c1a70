package carrier.model.store;

import carrier.database.Work;
import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.program.Column;
import carrier.program.Policy;
import carrier.schema.layout.Paths;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import carrier.value.ScalarParser;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a model's policy leaves to one caller. PostgreSQL enforces the policy; it is repeated here so that statements find
 * their rows by an index, and so that a refusal can say why.
 */
record CallerAccess(Table table, Work work) {
    Where readable(Where where) {
        return table.model().ofProtocol()
                ? PartyLookup.narrow(table, work, where)
                : narrowed(where, reach(Policy::read), Policy.Entry.READ);
    }

    Where writable(Where where) {
        return narrowed(where, writeReach(), Policy.Entry.WRITE);
    }

    /** The rows that a write may touch; a 403 if the caller has no tenant to write in. */
    Where toWrite(Where where) {
        requireTenant();
        return writable(where);
    }

    Reach writeReach() {
        return reach(Policy::write);
    }

    /** Throws a 403 unless the caller may write a row that it can see. */
    void requireWritable(RecordValue row) {
        Reach reach = writeReach();
        boolean writable = switch (reach) {
            case NONE -> false;
            case OWN -> Objects.equals(row.get(owner().index()), user());
            case SOME ->
                new Reads(table)
                        .exists(work, Where.key(table.model(), table.keyOf(row)).writable());
            case ALL -> true;
        };
        if (!writable) {
            throw forbidden("You may read this %s, but not change it")
                    .withReason("The `write` rule of " + table.model().name()
                            + " does not admit the caller, and `get_for_update` needs it as a change does");
        }
    }

    void requireTenant() {
        if (isConfined() && tenant() == null) {
            throw forbidden("Each %s belongs to a tenant, and you have none that can hold one");
        }
    }

    /** Whether only the rows of one tenant can be reached. */
    boolean isConfined() {
        return table.tenant() != null && !work.authority().isUnrestricted();
    }

    /** The tenant in force, else the caller's, as its column holds it; {@code null} if there is none that fits. */
    @Nullable
    Object tenant() {
        String text = isConfined() ? work.authority().tenant() : work.identity().tenant();
        Column column = table.tenant();
        return column == null ? null : parsed(column.type(), text);
    }

    /** A tenant or a user as a column of a type holds it; {@code null} if there is none that fits. */
    static @Nullable Object parsed(Type type, @Nullable String text) {
        if (text == null || text.isEmpty()) {
            return null;
        }
        try {
            return ScalarParser.parse(type, text);
        } catch (ScalarParser.Invalid unfit) {
            return null;
        }
    }

    /** The caller, as the owner's column holds it. */
    @Nullable
    Object user() {
        UUID id = work.identity().userId();
        return id == null || owner().type() == Scalar.UUID ? id : id.toString();
    }

    /** A 403 whose message has the model's name in place of {@code %s}. It quotes no input, so the log may have it too. */
    Failure forbidden(String message) {
        String text = message.formatted(table.model().name());
        return ProblemCode.FORBIDDEN.failure(text).withReason(text);
    }

    private Reach reach(Function<Policy, Policy.Rule> rule) {
        Policy policy = table.model().policy();
        return policy == null ? Reach.ALL : Reach.of(rule.apply(policy), work);
    }

    private Where narrowed(Where where, Reach reach, Policy.Entry entry) {
        if (table.model().policy() == null || work.authority().isUnrestricted()) {
            return where;
        }
        if (reach == Reach.NONE) {
            return where.never();
        }
        Where owned = reach == Reach.OWN
                ? where.underPolicy().and(owner(), Operator.EQUAL, user())
                : shared(where.underPolicy(), entry);
        // A missing tenant is bound as null, which no row equals.
        return isConfined() ? owned.and(Objects.requireNonNull(table.tenant()), Operator.EQUAL, tenant()) : owned;
    }

    /** A key, a unique value or a parent finds its rows sooner than the paths would. */
    private Where shared(Where where, Policy.Entry entry) {
        Paths paths = table.paths();
        if (paths == null || where.tests().stream().anyMatch(test -> Shortlist.namesFewRows(table, test))) {
            return where;
        }
        List<Paths.Path> open = paths.open(entry, work);
        return open.isEmpty() ? where.never() : Paths.leadEverywhere(open) ? where : where.along(open);
    }

    /** Whether a parent that the caller cannot see is as good as missing, since it could write no child of it. */
    boolean mustSee(Relation relation) {
        Paths paths = table.paths();
        return paths != null && paths.writesOnlyThrough(relation.column().name(), work);
    }

    private Column owner() {
        return Objects.requireNonNull(table.owner());
    }
}
