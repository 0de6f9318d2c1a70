package carrier.sql;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Span;
import carrier.program.Obligation;
import carrier.sqlsyntax.Passage;
import carrier.types.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call of {@code sql.*} or {@code db.*}, as far as it is known without a database.
 *
 * @param rowType what each row becomes; none if the rows are only counted
 */
record RawCall(
        Span span,
        Passage passage,
        List<Type> arguments,
        @Nullable Type rowType,
        List<Diagnostic> faults) implements Obligation {}
