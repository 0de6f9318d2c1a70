package carrier.syntax;

import carrier.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entry between the braces of a record type or a model. */
public sealed interface Member {
    Span span();

    /** {@code name: Type = default @annotation}. A parameter of a function is written the same way. */
    record Field(
            @Nullable String intent,
            Name name,
            TypeSyntax type,
            @Nullable Expression defaultValue,
            List<Annotation> annotations,
            Span span)
            implements Member {}

    /** {@code ...Other}. */
    record Spread(TypeSyntax type, Span span) implements Member {}

    /** {@code unique(a, b, ignore_case: true)} or {@code index(a, b)}: any word followed by arguments. */
    record Key(Name kind, List<Argument> arguments, Span span) implements Member {}

    /** An entry that did not parse, and was reported. */
    record Broken(Span span) implements Member {}
}
