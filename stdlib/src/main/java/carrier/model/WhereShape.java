package carrier.model;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.library.Parameter;
import carrier.model.query.Operator;
import carrier.program.Column;
import carrier.program.Model;
import carrier.syntax.Expression;
import carrier.syntax.Expression.Entry;
import carrier.syntax.Expression.RecordLiteral;
import carrier.syntax.Name;
import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.UnionType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Derives the type of a {@code where} from the way it is written. Only the literal {@code null} gets an optional type,
 * so a value that may be absent cannot stand in a condition. {@link WhereReader} reads a value of that type.
 */
record WhereShape(Model model) implements Parameter.Shape {
    private static final String CODE = "invalid-where";

    @Override
    public Type of(Expression argument, Diagnostics diagnostics) {
        Expression written = bare(argument);
        if (written instanceof RecordLiteral literal && literal.type() == null) {
            return record(literal, diagnostics, (field, value) -> condition(field, value, diagnostics));
        }
        if (!(written instanceof Expression.Broken)) {
            String example = "{ " + model.key().name() + ": value }";
            diagnostics.error(
                    CODE,
                    argument.span(),
                    "`where` must be a record literal",
                    "write its conditions in the call, as in `" + example + "`");
        }
        return Special.UNKNOWN;
    }

    private static Type record(
            RecordLiteral literal, Diagnostics diagnostics, BiFunction<Name, Expression, Type> typeOf) {
        Map<String, Field> fields = new LinkedHashMap<>();
        boolean valid = true;
        for (Entry entry : literal.entries()) {
            Name key = entry.key();
            if (key == null) {
                diagnostics.error(
                        CODE, entry.value().span(), "a `where` cannot spread a record", "name each field to compare");
                valid = false;
            } else {
                fields.putIfAbsent(key.text(), Field.of(key.text(), typeOf.apply(key, bare(entry.value()))));
            }
        }
        return valid ? RecordType.inline(List.copyOf(fields.values())) : Special.UNKNOWN;
    }

    private Type condition(Name field, Expression value, Diagnostics diagnostics) {
        Column column = model.column(field.text());
        if (column == null) {
            diagnostics.error(
                    "unknown-field",
                    field.span(),
                    "`" + model.name() + "` has no field `" + field.text() + "`",
                    Suggestions.help(field.text(), model.type().fieldNames(), "its fields are"));
            return Special.UNKNOWN;
        }
        if (!(value instanceof RecordLiteral literal) || !holdsOperators(literal, column)) {
            return equalled(column, value, diagnostics);
        }
        if (literal.entries().isEmpty()) {
            return error(
                    diagnostics,
                    literal.span(),
                    "the condition on `" + column.name() + "` is empty",
                    "give a value, or any of " + Suggestions.list(WhereOperator.wordsFor(column)));
        }
        return record(literal, diagnostics, (operator, operand) -> operand(column, operator, operand, diagnostics));
    }

    /** Where a record literal could be the column's own value, it is one, unless it is just {@code { not: … }}. */
    private static boolean holdsOperators(RecordLiteral literal, Column column) {
        if (literal.type() != null) {
            return false;
        }
        Type type = column.type().required();
        if (type.isPlain() || column.isFile() || type instanceof ArrayType || type instanceof UnionType) {
            return true;
        }
        String not = WhereOperator.NOT.word();
        Name only = literal.entries().size() == 1 ? literal.entries().get(0).key() : null;
        return only != null
                && only.text().equals(not)
                && !(type instanceof RecordType record && record.field(not) != null);
    }

    private static Type operand(Column column, Name word, Expression value, Diagnostics diagnostics) {
        WhereOperator operator = WhereOperator.named(word.text());
        List<String> usable = WhereOperator.wordsFor(column);
        if (operator == null) {
            return error(
                    diagnostics,
                    word.span(),
                    "`" + word.text() + "` is not an operator of `where`",
                    Suggestions.help(word.text(), usable, "`" + column.name() + "` takes"));
        }
        if (!usable.contains(word.text())) {
            return error(
                    diagnostics,
                    word.span(),
                    "`%s` does not apply to `%s`, which is `%s`"
                            .formatted(
                                    word.text(), column.name(), column.field().type()),
                    "it takes a value, or " + Suggestions.list(usable));
        }
        return operator == WhereOperator.NOT
                ? equalled(column, value, diagnostics)
                : operator.on(column).operand(column);
    }

    private static Type equalled(Column column, Expression value, Diagnostics diagnostics) {
        if (column.isFile() && !(value instanceof Expression.Null)) {
            return error(
                    diagnostics,
                    value.span(),
                    "`" + column.name() + "` is a file, which can only be compared with `null`",
                    "to find rows by a file's name or size, keep that in a field of its own");
        }
        if (!(value instanceof Expression.Null) || column.type() == Scalar.JSON) {
            return Operator.EQUAL.operand(column);
        }
        return column.type().isOptional()
                ? Operator.IS_NULL.operand(column)
                : error(diagnostics, value.span(), "`" + column.name() + "` is never `null`", "remove this condition");
    }

    private static Type error(Diagnostics diagnostics, Span span, String message, String help) {
        diagnostics.error(CODE, span, message, help);
        return Special.UNKNOWN;
    }

    private static Expression bare(Expression expression) {
        return expression instanceof Expression.Group group ? bare(group.inner()) : expression;
    }
}
