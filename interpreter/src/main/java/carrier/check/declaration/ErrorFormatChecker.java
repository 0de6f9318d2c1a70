package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.code.Procedure;
import carrier.check.names.Literals;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Suggestions;
import carrier.program.ErrorFormat;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.Problems;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks the {@code fn} that a service names in {@code errors:}. */
final class ErrorFormatChecker {
    private static final String SIGNATURE =
            "(problem: Problem) -> { status: Int, body: T }`, with a type of your own as `T`";

    private ErrorFormatChecker() {}

    static @Nullable ErrorFormat check(Expression written, Globals globals) {
        Diagnostics diagnostics = globals.diagnostics();
        Name name = new Literals(diagnostics).word(written);
        if (name == null || globals.symbols().use(name, Declaration.NamedType.class) instanceof Declaration.Broken) {
            return null;
        }
        String help = "declare it as `fn " + name.text() + SIGNATURE;
        Procedure shape = globals.functions().get(name.text());
        if (shape == null) {
            String guess = Suggestions.didYouMean(
                    name.text(), new TreeSet<>(globals.functions().keySet()));
            diagnostics.error(
                    "unknown-name",
                    name.span(),
                    "there is no function `" + name.text() + "`",
                    guess != null ? guess : help);
            return null;
        }
        if (shape.kind() == Procedure.Kind.FN
                && shape.parameters().size() == 1
                && shape.parameters().get(0).type().equals(Problems.TYPE)
                && shape.result() instanceof RecordType result
                && result.fields().size() == 2
                && has(result, "status", type -> type == Scalar.INT)
                && has(result, "body", type -> true)) {
            return new ErrorFormat(shape.routine(), result);
        }
        if (shape.result() != Special.UNKNOWN) {
            diagnostics.error("type-mismatch", name.span(), "`" + name.text() + "` cannot shape errors", help);
        }
        return null;
    }

    private static boolean has(RecordType record, String name, Predicate<Type> suits) {
        Field field = record.field(name);
        return field != null && !field.mayBeAbsent() && !field.isHidden() && suits.test(field.type());
    }
}
