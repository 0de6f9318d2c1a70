package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.eval.Constant;
import carrier.eval.Node;
import carrier.eval.SelfCode;
import carrier.eval.Sequence;
import carrier.eval.Step;
import carrier.program.Protocol;
import carrier.syntax.Argument;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.Statement;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.types.Variant;
import carrier.value.Parties;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what only a protocol's code may do: assign to {@code self}, {@code become} a state and act {@code as} a party. */
final class SelfStatements {
    private final Context context;
    private final Expressions expressions;

    SelfStatements(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    /** Whether an expression is the protocol's {@code self}, which no local hides here. */
    static boolean isSelf(Expression expression, Context context) {
        return self(expression, context) != null;
    }

    private static @Nullable Local self(Expression expression, Context context) {
        Local local = expression instanceof Expression.Reference name ? context.scope.find(name.name()) : null;
        return local != null && local.kind == Local.Kind.SELF ? local : null;
    }

    /** {@code self.pay(5)} is {@code Iou.pay(self.id, 5)}, with the same checks. */
    static Expression.Call spelledOut(Expression.Call call, Context context) {
        if (!(call.callee() instanceof Expression.Access access) || !isSelf(access.target(), context)) {
            return call;
        }
        Span self = access.target().span();
        String protocol = context.instance().toString();
        Expression id = new Expression.Access(access.target(), new Name("id", self), false, self);
        return new Expression.Call(
                new Expression.Access(new Expression.Reference(protocol, self), access.field(), false, access.span()),
                Stream.concat(Stream.of(new Argument(null, id)), call.arguments().stream())
                        .toList(),
                call.span());
    }

    /** The assignment, if its target is {@code self.field} or {@code self.parties.name}. */
    @Nullable
    Step assign(Statement.Assign assign) {
        if (!(assign.target() instanceof Expression.Access last)) {
            return null;
        }
        Expression.Access first = last.target() instanceof Expression.Access parties
                        && parties.field().text().equals(Protocol.Generated.PARTIES.field())
                ? parties
                : last;
        Local self = self(first.target(), context);
        if (self == null) {
            return null;
        }
        context.globals.lookups().local(first.target().span(), self.name, self.type);
        List<Name> names = first.equals(last) ? List.of(last.field()) : List.of(first.field(), last.field());
        List<Integer> path = new ArrayList<>();
        Type type = context.instance();
        for (Name name : names) {
            Field field = type instanceof RecordType record ? record.field(name.text()) : null;
            if (type instanceof RecordType record) {
                context.globals.lookups().field(name, record);
                path.add(record.indexOf(name.text()));
                type = field == null
                        ? expressions.parts().unknownField(record, name).type()
                        : field.type();
            }
        }
        refuseGenerated(first.field());
        Node value = expressions.check(assign.value(), type);
        context.procedure.changes().fields().add(first.field().text());
        context.forgetSelf(first.field().text());
        return SelfCode.assign(path, value);
    }

    private void refuseGenerated(Name field) {
        int index = context.instance().indexOf(field.text());
        boolean kept = field.text().equals(Protocol.ACTIONS)
                || (index >= 0
                        && index < Protocol.Generated.values().length
                        && index != Protocol.Generated.PARTIES.index()
                        && index != Protocol.Generated.OBSERVERS.index());
        if (kept) {
            context.error(
                    "immutable",
                    field.span(),
                    "`" + field.text() + "` cannot be assigned",
                    index == Protocol.Generated.STATE.index() ? "write `become name`" : "Carrier sets it");
        }
    }

    Step become(Statement.Become become) {
        if (!requireProtocol("become", become.span())
                || !(context.instance()
                                .fields()
                                .get(Protocol.Generated.STATE.index())
                                .type()
                        instanceof EnumType states)) {
            return Sequence.NOTHING;
        }
        Variant state = Targets.state(become.state(), states, context.globals);
        if (state != null) {
            context.procedure.changes().states().add(state);
        }
        return SelfCode.assign(List.of(Protocol.Generated.STATE.index()), new Constant(state));
    }

    Step actAs(Statement.ActAs statement, Function<Statement.Block, Step> blocks) {
        requireProtocol("as", statement.keyword().span());
        Node party = expressions.check(statement.party(), Parties.TYPE);
        return SelfCode.actAs(
                party, blocks.apply(statement.body()), statement.keyword().span());
    }

    private boolean requireProtocol(String keyword, Span span) {
        boolean inside = context.procedure.kind() == Procedure.Kind.MOVE;
        if (!inside) {
            context.error(
                    "misplaced",
                    span,
                    "`" + keyword + "` belongs in a protocol",
                    "move it to a `permission`, a `deadline` or `init`");
        }
        return inside;
    }
}
