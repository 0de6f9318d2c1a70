package carrier.types;

import java.util.function.Predicate;

/** Stands for any one type within a bound, in the signature of a built-in. */
public record TypeVariable(String name, Bound bound) implements Type {
    public static final TypeVariable T = new TypeVariable("T", Bound.ANY);
    public static final TypeVariable U = new TypeVariable("U", Bound.ANY);

    /** The types that a variable may stand for. */
    public enum Bound {
        ANY("any value", type -> type != Special.VOID),
        NUMBER("a number", Type::isNumber),
        AMOUNT("a number", type -> type.bare().isNumber()),
        SUMMABLE("a number or a `Duration`", type -> type.bare().isNumber() || type.bare() == Scalar.DURATION),
        ORDERED("a number, `String`, `UUID`, `Time`, `Date` or `Duration`", Type::isOrdered),
        SORTABLE(
                "a scalar or an enum with no fields, optional or not",
                type -> type.required().isPlain()),
        PLAIN("a scalar or an enum with no fields", Type::isPlain),
        MOMENT("a `Time` or a `Date`", type -> type == Scalar.TIME || type == Scalar.DATE),
        RECORD("a record or a map", type -> type instanceof RecordType || type instanceof MapType);

        private final String description;

        @SuppressWarnings("ImmutableEnumChecker") // The predicates hold no state.
        private final Predicate<Type> test;

        Bound(String description, Predicate<Type> test) {
            this.description = description;
            this.test = test;
        }

        public String description() {
            return description;
        }

        public boolean admits(Type type) {
            return test.test(type);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
