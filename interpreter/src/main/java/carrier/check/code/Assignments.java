package carrier.check.code;

import carrier.diagnostic.Suggestions;
import carrier.eval.Node;
import carrier.eval.Sequence;
import carrier.eval.Step;
import carrier.eval.Store;
import carrier.syntax.Expression;
import carrier.syntax.Statement;
import carrier.types.Special;
import carrier.types.Type;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** Checks the statements that give a local its value. */
final class Assignments {
    private final Context context;
    private final Expressions expressions;

    Assignments(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    Step let(Statement.Let let) {
        Set<String> origins = new HashSet<>();
        Typed value = context.scope.tracing(origins, () -> initial(let));
        Local local = context.scope.declare(let.name(), let.mutable() ? Local.Kind.VAR : Local.Kind.LET, value.type());
        local.origins.addAll(origins);
        return Store.of(local.slot, local.storage, value.node());
    }

    private Typed initial(Statement.Let let) {
        if (let.type() != null) {
            Type type = context.globals.types().value(let.type());
            return new Typed(expressions.check(let.value(), type), type);
        }
        Typed value = expressions.value(let.value(), null);
        if (let.mutable() && value.type() == Special.NULL) {
            String name = let.name().text();
            return context.error(
                    "needs-type",
                    let.name().span(),
                    "`null` does not tell the type of `" + name + "`",
                    "write it, as in `var " + name + ": String? = null`");
        }
        return value;
    }

    Step assign(Statement.Assign assign) {
        Expression target = assign.target();
        Local local = target instanceof Expression.Reference reference ? context.scope.find(reference.name()) : null;
        if (target instanceof Expression.Reference reference) {
            context.scope.noteLookup(reference);
        }
        if (local == null) {
            refuseTarget(target);
            expressions.skip(assign.value());
            return Sequence.NOTHING;
        }
        String name = local.name.text();
        if (local.kind != Local.Kind.VAR) {
            String help = local.kind == Local.Kind.LET
                    ? "declare it with `var` in place of `let`, at " + local.name.span()
                    : local.kind == Local.Kind.SELF
                            ? "assign its fields one by one, as in `self.name = …`"
                            : "copy it into a `var` first, and change that";
            context.error(
                    "immutable", target.span(), "`" + name + "` cannot be assigned, since it is not a `var`", help);
        }
        Node value = context.scope.tracing(local.origins, () -> expressions.check(assign.value(), local.type));
        return Store.of(local.slot, local.storage, value);
    }

    private void refuseTarget(Expression target) {
        if (target instanceof Expression.Reference reference) {
            String guess =
                    context.procedure.kind().hasSelf() && context.instance().field(reference.name()) != null
                            ? "did you mean `self." + reference.name() + "`?"
                            : Suggestions.didYouMean(reference.name(), context.scope.visibleNames());
            context.error(
                    "unknown-name",
                    target.span(),
                    "there is no `var` named `" + reference.name() + "`",
                    Objects.requireNonNullElse(guess, "declare it with `var " + reference.name() + " = …`"));
        } else if (!(target instanceof Expression.Broken)) {
            String help = target instanceof Expression.Access access
                    ? "make a changed copy, as in `{ ...old, " + access.field().text() + ": value }`"
                    : "make a changed copy with `map.set` or `array.map`";
            context.error(
                    "immutable", target.span(), "values cannot be changed, so only a `var` can be assigned", help);
        }
    }

    Step broken(Statement.Broken broken) {
        context.lostCode = true;
        if (broken.declares() != null && context.scope.find(broken.declares().text()) == null) {
            context.scope.declare(broken.declares(), Local.Kind.VAR, Special.UNKNOWN);
        }
        return Sequence.NOTHING;
    }
}
