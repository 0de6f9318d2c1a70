package carrier.syntax;

import carrier.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement as it is written. */
public sealed interface Statement {
    Span span();

    /** Statements between braces. It stands only as the body of something. */
    record Block(List<Statement> statements, Span span) {}

    /** {@code let name: Type = value}, or {@code var} when it is mutable. */
    record Let(boolean mutable, Name name, @Nullable TypeSyntax type, Expression value, Span span)
            implements Statement {}

    /** {@code target = value}. The checker allows only a name as the target. */
    record Assign(Expression target, Expression value, Span span) implements Statement {}

    /** {@code if a { } else if b { } else { }}. */
    record If(List<Branch<Block>> branches, @Nullable Block otherwise, Span span) implements Statement {}

    /** {@code for item in items { }}. */
    record For(Name item, Expression items, Block body, Span span) implements Statement {}

    /** {@code break}. */
    record Break(Span span) implements Statement {}

    /** {@code continue}. */
    record Continue(Span span) implements Statement {}

    /** {@code match subject { a => { } else => { } }}. */
    record Match(Expression subject, List<Arm<Block>> arms, Span span) implements Statement {}

    /** {@code guard condition else { }}. A bare {@code else fail(…)} is a block of that one statement. */
    record Guard(Expression condition, Block otherwise, Span span) implements Statement {}

    /** {@code return} or {@code return value}. */
    record Return(@Nullable Expression value, Span span) implements Statement {}

    /** {@code transaction { }} or {@code transaction(isolation: serializable) { }}. */
    record Transaction(Name keyword, List<Argument> arguments, Block body, Span span) implements Statement {}

    /** {@code system { }} or {@code system(tenant: t) { }}. */
    record AsSystem(Name keyword, List<Argument> arguments, Block body, Span span) implements Statement {}

    /** {@code emit value}. The checker allows only a record that is named after an event. */
    record Emit(Expression value, Span span) implements Statement {}

    /** {@code assert condition}. */
    record Assert(Expression condition, Span span) implements Statement {}

    /** {@code become state}. */
    record Become(Name state, Span span) implements Statement {}

    /** {@code as party { }}. */
    record ActAs(Name keyword, Expression party, Block body, Span span) implements Statement {}

    /** {@code try { } catch error { }}. */
    record Try(Block body, Name error, Block handler, Span span) implements Statement {}

    /** An expression on its own. The checker allows only a call. */
    record Evaluate(Expression expression, Span span) implements Statement {}

    /** A statement that did not parse or is not supported, and was reported; with the local it began to declare. */
    record Broken(@Nullable Name declares, Span span) implements Statement {}
}
