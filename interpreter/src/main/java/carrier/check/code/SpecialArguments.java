package carrier.check.code;

import carrier.eval.ArrayBuild;
import carrier.eval.Node;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import java.util.List;

/** Checks the arguments that must be written as string literals, because the checker reads them. */
final class SpecialArguments {
    private final Context context;
    private final Expressions expressions;

    SpecialArguments(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    /** The payload type of the job that the argument names. */
    Type payloadOf(Expression argument) {
        if (!(argument instanceof Expression.Text text)) {
            return notLiteral(
                            argument,
                            "the name of a job must be a plain string",
                            "write it in quotes, so that its payload can be checked")
                    .type();
        }
        Procedure job = Targets.job(new Name(text.value(), text.span()), context.globals);
        return job == null ? Special.UNKNOWN : job.parameters().get(0).type();
    }

    /** The event that the argument names, or {@code Json} if the name is computed. */
    Type event(Expression argument) {
        if (!(argument instanceof Expression.Text text)) {
            return Scalar.JSON;
        }
        RecordType event = Targets.event(new Name(text.value(), text.span()), context.globals);
        return event == null ? Special.UNKNOWN : event;
    }

    Node text(Expression argument) {
        return expressions.coerce(argument, expressions.value(argument, Scalar.STRING), Scalar.STRING);
    }

    /** {@code String}, if the argument names a client. */
    Type client(Expression argument) {
        if (!(argument instanceof Expression.Text text)) {
            return notLiteral(argument, "the name of a client must be a plain string", "write it in quotes")
                    .type();
        }
        return Targets.isClient(new Name(text.value(), text.span()), context.globals) ? Scalar.STRING : Special.UNKNOWN;
    }

    /** The texts of the values that are interpolated into the argument, as an array. */
    Typed holes(Expression argument) {
        if (argument instanceof Expression.Text) {
            return new Typed(ArrayBuild.of(List.of()), Scalar.STRING.array());
        }
        if (!(argument instanceof Expression.Interpolation template)) {
            return notLiteral(
                    argument,
                    "this must be a string literal",
                    "interpolate what varies, as in `\"/items/${id}\"`, and it is encoded safely");
        }
        List<Node> holes = template.parts().stream()
                .filter(part -> !(part instanceof Expression.Text))
                .map(part -> expressions
                        .infer(new Expression.Interpolation(List.of(part), part.span()), null)
                        .node())
                .toList();
        return new Typed(ArrayBuild.of(holes), Scalar.STRING.array());
    }

    private Typed notLiteral(Expression argument, String message, String help) {
        return argument instanceof Expression.Broken
                ? Typed.UNKNOWN
                : context.error("not-constant", argument.span(), message, help);
    }
}
