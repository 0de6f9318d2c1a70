package carrier.check.code;

import carrier.eval.Attempt;
import carrier.eval.Constant;
import carrier.eval.Flow;
import carrier.eval.Jump;
import carrier.eval.Loop;
import carrier.eval.Node;
import carrier.eval.Return;
import carrier.eval.Selector;
import carrier.eval.Sequence;
import carrier.eval.Step;
import carrier.syntax.Expression;
import carrier.syntax.Statement;
import carrier.types.ArrayType;
import carrier.types.MapType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.Problems;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks blocks, and the statements that steer control. */
final class Statements {
    private final Context context;
    private final Expressions expressions;
    private final Assignments assignments;
    private final CallStatements calls;
    private final DatabaseBlocks databaseBlocks;
    private int loops;

    Statements(Context context) {
        this.context = context;
        this.expressions = new Expressions(context);
        this.assignments = new Assignments(context, expressions);
        this.calls = new CallStatements(context, expressions);
        this.databaseBlocks = new DatabaseBlocks(context, expressions, this::block);
    }

    Step block(Statement.Block block) {
        return context.scope.nested(() -> {
            List<Step> steps = new ArrayList<>();
            boolean wasReachable = false;
            for (Statement statement : block.statements()) {
                if (wasReachable && !context.facts.reachable()) {
                    context.globals
                            .diagnostics()
                            .warning(
                                    "unreachable",
                                    statement.span(),
                                    "this code cannot run",
                                    "every path before it has left already; remove it");
                }
                wasReachable = context.facts.reachable();
                steps.add(statement(statement));
            }
            return Sequence.of(steps);
        });
    }

    private Step statement(Statement statement) {
        if (statement instanceof Statement.Let let) {
            return assignments.let(let);
        } else if (statement instanceof Statement.Assign assign) {
            Step ofSelf = new SelfStatements(context, expressions).assign(assign);
            return ofSelf != null ? ofSelf : assignments.assign(assign);
        } else if (statement instanceof Statement.Evaluate evaluate) {
            if (evaluate.expression() instanceof Expression.Reference word) {
                context.scope.noteLookup(word);
                context.globals.lookups().statement(word);
            }
            return calls.statement(evaluate.expression());
        } else if (statement instanceof Statement.Return leave) {
            return leave(leave);
        } else if (statement instanceof Statement.If choice) {
            Statement.Block otherwise =
                    choice.otherwise() != null ? choice.otherwise() : new Statement.Block(List.of(), choice.span());
            return branching(expressions.branches().conditions(choice.branches(), otherwise));
        } else if (statement instanceof Statement.Match match) {
            return branching(expressions.branches().patterns(match.subject(), match.arms()));
        } else if (statement instanceof Statement.Guard guard) {
            return guard(guard);
        } else if (statement instanceof Statement.For loop) {
            return loop(loop);
        } else if (statement instanceof Statement.Break || statement instanceof Statement.Continue) {
            return jump(statement);
        } else if (statement instanceof Statement.Transaction transaction) {
            return databaseBlocks.transaction(transaction);
        } else if (statement instanceof Statement.Emit emit) {
            return calls.emit(emit);
        } else if (statement instanceof Statement.Assert assertion) {
            return new Assertions(context, expressions).statement(assertion);
        } else if (statement instanceof Statement.Become become) {
            return new SelfStatements(context, expressions).become(become);
        } else if (statement instanceof Statement.ActAs acting) {
            return new SelfStatements(context, expressions).actAs(acting, this::block);
        } else if (statement instanceof Statement.Try attempt) {
            return attempt(attempt);
        } else if (statement instanceof Statement.AsSystem system) {
            return databaseBlocks.system(system);
        }
        return assignments.broken((Statement.Broken) statement);
    }

    private Step branching(Branches.Fork<Statement.Block> fork) {
        List<Step> arms = new ArrayList<>();
        List<Facts> ends = new ArrayList<>();
        for (Branches.Path<Statement.Block> path : fork.paths()) {
            context.facts = path.facts();
            arms.add(context.scope.with(path.locals(), () -> block(path.body())));
            ends.add(context.facts);
        }
        if (!ends.isEmpty()) {
            context.facts = Facts.merge(ends);
        }
        return fork.selector().statement(arms);
    }

    private String resultHelp(Type returned) {
        return switch (context.procedure.kind()) {
            case RECEIVER -> "a message has no answer; `emit` an event that the stream sends";
            case JOB, TEST -> "nothing takes its result; write `return` alone";
            default -> "declare the result before the `{`, as in `-> " + returned + "`";
        };
    }

    private Step leave(Statement.Return statement) {
        Type result = context.procedure.result();
        Expression value = statement.value();
        Node node = Constant.NULL;
        if (value != null && result == Special.VOID) {
            Typed typed = expressions.infer(value, null);
            node = typed.node();
            if (!context.globals.conversions().fits(typed.type(), result)) {
                context.error(
                        "type-mismatch",
                        value.span(),
                        "`" + context.procedure.name() + "` returns nothing, but this is `" + typed.type() + "`",
                        resultHelp(typed.type()));
            }
        } else if (value != null) {
            node = expressions.check(value, result);
        } else if (result != Special.VOID && result != Special.UNKNOWN) {
            context.error(
                    "type-mismatch",
                    statement.span(),
                    "`return` needs a value of type `" + result + "`",
                    "write it after `return`");
        }
        context.facts = context.facts.left();
        return new Return(node);
    }

    private Step guard(Statement.Guard guard) {
        int errorsBefore = context.globals.diagnostics().errorCount();
        Node condition = expressions.condition(guard.condition());
        Facts before = context.facts;
        context.assume(guard.condition(), false);
        Step otherwise = block(guard.otherwise());
        if (context.facts.reachable()
                && !context.lostCode
                && context.globals.diagnostics().errorCount() == errorsBefore) {
            context.error(
                    "guard-falls-through",
                    guard.otherwise().span(),
                    "the `else` of a `guard` must leave",
                    "end it with `return`, `fail(…)`, `break` or `continue`; or use `if`");
        }
        context.facts = before;
        context.assume(guard.condition(), true);
        return Selector.firstTrue(List.of(condition)).statement(List.of(Sequence.NOTHING, otherwise));
    }

    private Step loop(Statement.For loop) {
        Set<String> origins = new HashSet<>();
        Typed items = context.scope.tracing(
                origins, () -> expressions.present(loop.items(), expressions.infer(loop.items(), null)));
        if (!(items.type() instanceof ArrayType) && !items.isUnknown()) {
            String help = items.type() instanceof MapType
                    ? "loop over `map.keys(…)` or `map.values(…)`"
                    : items.type() == Scalar.JSON
                            ? "give it a type first, as in `let items: Json[] = json.to(value)`"
                            : "to count, loop over `array.range(0, n)`";
            context.error(
                    "type-mismatch",
                    loop.items().span(),
                    "`for` needs an array, but this is `" + items.type() + "`",
                    help);
        }
        return context.repeatedly(() -> {
            Local item = context.scope.declare(
                    loop.item(),
                    Local.Kind.BINDING,
                    items.type() instanceof ArrayType array ? array.element() : Special.UNKNOWN);
            item.origins.addAll(origins);
            loops++;
            Step body = block(loop.body());
            loops--;
            return new Loop(item.slot, item.storage, items.node(), body, loop.span());
        });
    }

    private Step jump(Statement statement) {
        if (loops == 0) {
            context.error(
                    "misplaced",
                    statement.span(),
                    "`" + statement.span().text() + "` stands outside any `for`",
                    "to leave a function, use `return`");
            context.lostCode = true;
        } else {
            context.facts = context.facts.left();
        }
        return new Jump(statement instanceof Statement.Break ? Flow.BREAK : Flow.CONTINUE);
    }

    private Step attempt(Statement.Try attempt) {
        Facts before = context.facts;
        Step body = block(attempt.body());
        Facts succeeded = context.facts;
        context.facts = before;
        return context.scope.nested(() -> {
            Local error = context.scope.declare(attempt.error(), Local.Kind.BINDING, Problems.TYPE);
            Step handler = block(attempt.handler());
            context.facts = Facts.merge(List.of(succeeded, context.facts));
            return new Attempt(body, error.slot, handler);
        });
    }
}
