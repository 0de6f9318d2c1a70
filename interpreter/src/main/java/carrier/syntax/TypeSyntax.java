package carrier.syntax;

import carrier.diagnostic.Span;
import java.util.List;

/** A type as it is written. */
public sealed interface TypeSyntax {
    Span span();

    /** {@code Int}, {@code Map<T>}, or {@code auth.User}, whose name holds the dot. */
    record Named(Name name, List<TypeSyntax> arguments, Span span) implements TypeSyntax {}

    /** {@code T[]}. */
    record ArrayOf(TypeSyntax element, Span span) implements TypeSyntax {}

    /** {@code T?}. */
    record OptionalOf(TypeSyntax inner, Span span) implements TypeSyntax {}

    /** {@code { a: Int }}. */
    record Inline(List<Member> members, Span span) implements TypeSyntax {}
}
