package carrier.types;

import org.jspecify.annotations.Nullable;

/** The constant that a field or parameter takes when it is not given. Read it at link time or later, not while checking. */
@FunctionalInterface
public interface DefaultValue {
    @Nullable
    Object get();
}
