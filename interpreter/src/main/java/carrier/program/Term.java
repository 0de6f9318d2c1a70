package carrier.program;

import carrier.types.DefaultValue;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One condition of a policy's rule. Fields and models go by their names. */
public sealed interface Term {
    default boolean needsToken() {
        return !(this instanceof Where || this instanceof Parent);
    }

    /** Whether whoever passes this is known to pass the other. */
    default boolean implies(Term other) {
        return equals(other)
                || (this instanceof Parent parent && other.equals(new Parent(parent.field(), Policy.Entry.READ)));
    }

    /** {@code authenticated} and {@code owner}. */
    enum Caller implements Term {
        AUTHENTICATED,
        OWNER
    }

    /** {@code roles [a, b]}. */
    record Roles(List<String> names) implements Term {}

    /** {@code where { field: value }}, of at least one field. */
    record Where(List<Value> values) implements Term {}

    /** What a field must hold. Two are equal if they are written alike. */
    record Value(String field, String written, DefaultValue constant) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Value value && field.equals(value.field) && written.equals(value.written);
        }

        @Override
        public int hashCode() {
            return Objects.hash(field, written);
        }
    }

    /** {@code parent field}, in one entry of a policy. The parent has a policy, and is not its own ancestor by such terms. */
    record Parent(String field, Policy.Entry entry) implements Term {}

    /** {@code member Model(row, user)}. The first field belongs to the policy's model. */
    record Member(String model, String row, String user) implements Term {}
}
