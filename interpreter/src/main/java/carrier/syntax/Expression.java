package carrier.syntax;

import carrier.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as it is written. */
public sealed interface Expression {
    Span span();

    /** {@code null}. */
    record Null(Span span) implements Expression {}

    /** {@code true} or {@code false}. */
    record Bool(boolean value, Span span) implements Expression {}

    /** An unsigned number, in a form that {@code BigDecimal} reads. It is whole if it has no point and no exponent. */
    record Numeral(String digits, boolean whole, Span span) implements Expression {}

    /** A string with nothing interpolated, its span including the quotes; or a stretch of an {@link Interpolation}. */
    record Text(String value, Span span) implements Expression {
        /** Where the value's characters from {@code from} up to {@code to} are written, escapes and all. */
        public Span spanOf(int from, int to) {
            return Escapes.locate(span, from, to);
        }
    }

    /** A string with at least one {@code ${…}}: its stretches of text and its expressions, in order. */
    record Interpolation(List<Expression> parts, Span span) implements Expression {}

    /** A bare name. */
    record Reference(String name, Span span) implements Expression {}

    /** {@code (inner)}. */
    record Group(Expression inner, Span span) implements Expression {}

    /** {@code [a, b]}. */
    record ArrayLiteral(List<Expression> items, Span span) implements Expression {}

    /** {@code { key: value, ...other }}, or {@code Name { … }}, whose name may hold a dot. */
    record RecordLiteral(@Nullable Name type, List<Entry> entries, Span span) implements Expression {}

    /** {@code key: value}, or {@code ...value} when there is no key. */
    record Entry(@Nullable Name key, Expression value) {}

    /** {@code target.field}, or {@code target?.field} when it is safe. */
    record Access(Expression target, Name field, boolean safe, Span span) implements Expression {}

    /** {@code target[index]}. */
    record Index(Expression target, Expression index, Span span) implements Expression {}

    /** {@code callee(arguments)}. */
    record Call(Expression callee, List<Argument> arguments, Span span) implements Expression {}

    /** {@code !operand}. */
    record Not(Expression operand, Span span) implements Expression {}

    /** {@code -operand}. */
    record Negation(Expression operand, Span span) implements Expression {}

    /** {@code left operator right}. {@code ??} groups to the right, all others to the left. */
    record Binary(Operator operator, Expression left, Expression right, Span span) implements Expression {}

    /** {@code x => body} or {@code (a, b) => body}. The checker allows it only as an argument. */
    record Lambda(List<Name> parameters, Expression body, Span span) implements Expression {}

    /** {@code if a { x } else if b { y } else { z }}. */
    record If(List<Branch<Expression>> branches, Expression otherwise, Span span) implements Expression {}

    /** {@code match subject { a => x  else => y }}. */
    record Match(Expression subject, List<Arm<Expression>> arms, Span span) implements Expression {}

    /** {@code @> description}, up to the end of its line. */
    record Slot(String description, Span span) implements Expression {}

    /** An expression that did not parse or is not supported, and was reported. */
    record Broken(Span span) implements Expression {}
}
