package carrier.model;

import carrier.model.query.Operator;
import carrier.program.Column;
import carrier.types.ArrayType;
import carrier.types.Scalar;
import carrier.types.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The operators that a program can write in a {@code where}. */
enum WhereOperator {
    MIN,
    MAX,
    GT,
    LT,
    NOT,
    IN,
    CONTAINS;

    static @Nullable WhereOperator named(String word) {
        return Arrays.stream(values())
                .filter(operator -> operator.word().equals(word))
                .findFirst()
                .orElse(null);
    }

    /** The operators that apply to a column. */
    static List<String> wordsFor(Column column) {
        return Arrays.stream(values())
                .filter(operator -> operator.appliesTo(column.type().required()))
                .map(WhereOperator::word)
                .toList();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    Operator on(Column column) {
        return switch (this) {
            case MIN -> Operator.AT_LEAST;
            case MAX -> Operator.AT_MOST;
            case GT -> Operator.ABOVE;
            case LT -> Operator.BELOW;
            case NOT -> Operator.NOT_EQUAL;
            case IN -> Operator.AMONG;
            case CONTAINS -> Operator.containsFor(column);
        };
    }

    private boolean appliesTo(Type type) {
        return switch (this) {
            case MIN, MAX, GT, LT -> type.isOrdered();
            case NOT -> true;
            case IN -> type.isPlain();
            case CONTAINS ->
                type == Scalar.STRING
                        || (type instanceof ArrayType array
                                && array.element().required().isPlain());
        };
    }
}
