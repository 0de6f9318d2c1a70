package carrier.model;

import carrier.database.Work;
import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.model.query.BadParameter;
import carrier.model.query.Choice;
import carrier.model.query.Operator;
import carrier.model.query.Order;
import carrier.model.query.Where;
import carrier.model.store.Reads;
import carrier.program.Column;
import carrier.program.Listing.Scope;
import carrier.program.Model;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.ProblemCode;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The model calls that read rows, but for {@code search}. */
record ReadCalls(Model model) {
    private static final int SORT = 1;
    private static final int DIRECTION = 2;
    private static final int LIMIT = 3;
    private static final int OFFSET = 4;
    private static final int AFTER = 5;
    private static final int SCOPE = 6;

    private interface ByKey {
        Object read(Reads reads, Work work, Object key, Scope scope);
    }

    private interface ByCondition {
        @Nullable
        Object read(Reads reads, Work work, Where where);
    }

    List<Builtin> builtins() {
        return List.of(
                byKey(Effect.READ, "get", "The row with this key, or a 404.", Reads::get),
                byKey(
                        Effect.LOCK,
                        "get_for_update",
                        "The row with this key, locked until the transaction ends, or a 404.",
                        Reads::lock),
                byCondition(
                        "find",
                        "The matching row with the lowest key, or `null`.",
                        model.type().optional(),
                        Reads::find),
                byCondition("exists", "Whether any row matches.", Scalar.BOOL, Reads::exists),
                byCondition("count", "How many rows match.", Scalar.INT, Reads::count),
                Builtin.of(Effect.READ, "all", "The matching rows, by ascending key unless they are sorted.")
                        .takes(Signatures.whereOrAll(model))
                        .takes("sort", Scalar.STRING.optional(), null)
                        .takes("direction", Scalar.STRING.optional(), null)
                        .takes("limit", Scalar.INT.optional(), null)
                        .takes("offset", Scalar.INT.optional(), null)
                        .takes("after", model.key().field().type().optional(), null)
                        .takes("scope", Scalar.STRING.optional(), null)
                        .gives(model.type().array())
                        .binds(this::all));
    }

    private Builtin byKey(Effect effect, String name, String doc, ByKey how) {
        return Builtin.of(effect, name, doc)
                .mayFail(ProblemCode.NOT_FOUND)
                .takes(Signatures.id(model))
                .takes(Signatures.SCOPE)
                .gives(model.type())
                .binds(site -> {
                    Signatures.check(site, 1, Choice.SCOPE);
                    return arguments -> how.read(
                            reads(arguments),
                            Work.of(arguments.host()),
                            arguments.get(0, Object.class),
                            Choice.SCOPE.read(arguments.string(1)));
                });
    }

    private Builtin byCondition(String name, String doc, Type result, ByCondition how) {
        return Builtin.of(Effect.READ, name, doc)
                .takes(Signatures.where(model))
                .takes(Signatures.SCOPE)
                .gives(result)
                .binds(site -> {
                    Signatures.check(site, 1, Choice.SCOPE);
                    WhereReader where = new WhereReader(model, site.type(0));
                    return arguments ->
                            how.read(reads(arguments), Work.of(arguments.host()), scoped(where, arguments, 1));
                });
    }

    private Body all(CallSite site) {
        Choice<Column> sorts = Choice.sort(model);
        Signatures.check(site, SORT, sorts);
        Signatures.check(site, DIRECTION, Choice.DIRECTION);
        Signatures.check(site, SCOPE, Choice.SCOPE);
        if (site.isGiven(AFTER)
                && site.constant(SORT) instanceof String sort
                && !sort.equals(model.key().name())) {
            site.error(
                    AFTER,
                    "invalid-argument",
                    "`after` goes on in key order, so the rows cannot be sorted by `" + sort + "`",
                    "remove `sort`, or page with `offset`");
        }
        WhereReader where = new WhereReader(model, site.type(0));
        return arguments -> {
            Column sort = Objects.requireNonNullElse(sorts.readIfGiven(arguments.get(SORT)), model.key());
            Order order = new Order(
                    sort.index(),
                    Objects.requireNonNullElse(Choice.DIRECTION.readIfGiven(arguments.get(DIRECTION)), false));
            return reads(arguments)
                    .all(
                            Work.of(arguments.host()),
                            after(scoped(where, arguments, SCOPE), order, arguments.get(AFTER)),
                            order,
                            amount("limit", arguments.optional(LIMIT, Long.class), Long.MAX_VALUE),
                            amount("offset", arguments.optional(OFFSET, Long.class), 0));
        };
    }

    private Where after(Where where, Order order, @Nullable Object key) {
        if (key == null) {
            return where;
        }
        if (order.column() != model.key().index()) {
            throw BadParameter.of(
                    "after", "needs the rows to be sorted by `" + model.key().name() + "`");
        }
        return where.and(model.key(), order.descending() ? Operator.BELOW : Operator.ABOVE, key);
    }

    private static long amount(String parameter, @Nullable Long given, long byDefault) {
        if (given != null && given < 0) {
            throw BadParameter.of(parameter, "must be at least 0");
        }
        return given == null ? byDefault : given;
    }

    private Where scoped(WhereReader where, Arguments arguments, int scope) {
        Scope given = Choice.SCOPE.readIfGiven(arguments.get(scope));
        return where.read(arguments.record(0)).within(model, Objects.requireNonNullElse(given, Scope.ACTIVE));
    }

    private Reads reads(Arguments arguments) {
        return Models.store(arguments.host(), model).reads();
    }
}
