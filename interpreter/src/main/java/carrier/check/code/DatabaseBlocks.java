package carrier.check.code;

import carrier.check.names.ArgumentMatch;
import carrier.check.names.Literals;
import carrier.eval.AsSystem;
import carrier.eval.Isolation;
import carrier.eval.Node;
import carrier.eval.Step;
import carrier.eval.Transaction;
import carrier.program.Program;
import carrier.syntax.Argument;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.Statement;
import carrier.types.Scalar;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks the blocks that change how the database is used inside them: {@code transaction} and {@code system}. */
final class DatabaseBlocks {
    private final Context context;
    private final Expressions expressions;
    private final Function<Statement.Block, Step> blocks;

    DatabaseBlocks(Context context, Expressions expressions, Function<Statement.Block, Step> blocks) {
        this.context = context;
        this.expressions = expressions;
        this.blocks = blocks;
    }

    Step transaction(Statement.Transaction statement) {
        Expression written = argument(statement.keyword(), statement.arguments(), "isolation");
        Isolation level = new Literals(context.globals.diagnostics()).oneOf(written, Isolation.class);
        TransactionBlock outer = context.transaction;
        TransactionBlock block = outer != null ? outer : context.procedure.openTransaction();
        if (level != null) {
            block.raise(level);
        }
        context.transaction = block;
        Step body = blocks.apply(statement.body());
        context.transaction = outer;
        return new Transaction(block::isolation, body, statement.keyword().span());
    }

    Step system(Statement.AsSystem statement) {
        Expression written = argument(statement.keyword(), statement.arguments(), "tenant");
        Program.SystemUse use = new Program.SystemUse(
                context.procedure.name(), written != null, statement.keyword().span());
        context.globals.findings().systemUses.put(use.span(), use);
        return new AsSystem(written == null ? null : tenant(written), blocks.apply(statement.body()));
    }

    /** Never optional: a tenant that is missing must not widen the block to all of them. */
    private Node tenant(Expression written) {
        Typed typed = expressions.value(written, Scalar.STRING);
        return expressions.coerce(written, typed, typed.type().required() == Scalar.UUID ? Scalar.UUID : Scalar.STRING);
    }

    /** The one argument that such a block may have. */
    private @Nullable Expression argument(Name keyword, List<Argument> arguments, String parameter) {
        if (context.procedure.kind().isPure()) {
            context.error(
                    "impure",
                    keyword.span(),
                    "a `fn` cannot have a `" + keyword.text() + "` block",
                    "declare `" + context.procedure.name() + "` as an `action`");
        }
        return new ArgumentMatch(keyword.text(), List.of(parameter), arguments, context.globals.diagnostics())
                .get(parameter);
    }
}
