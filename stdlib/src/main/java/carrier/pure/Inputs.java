package carrier.pure;

import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.library.CallSite;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import carrier.value.ScalarParser.Invalid;
import java.util.function.Function;

/**
 * Reads the arguments that can be wrong although their type is right, such as a zone or a pattern. A reader throws
 * {@link Invalid}, whose message follows the argument's subject.
 */
final class Inputs {
    private Inputs() {}

    /** Reads a literal once, while the program is checked, and any other argument on each call. */
    static <A, R> Function<Arguments, R> prepared(
            CallSite site, int parameter, Class<A> kind, String subject, Function<A, R> reader) {
        Object literal = site.constant(parameter);
        if (kind.isInstance(literal)) {
            try {
                R ready = reader.apply(kind.cast(literal));
                return arguments -> ready;
            } catch (Invalid invalid) {
                site.error(parameter, "bad-value", "the " + subject + " " + invalid.getMessage(), null);
            }
        }
        return arguments -> {
            try {
                return reader.apply(arguments.get(parameter, kind));
            } catch (Invalid invalid) {
                throw refusal("The " + subject + " " + invalid.getMessage());
            }
        };
    }

    /** A body that reads its first argument as text, and gives {@code null} if it cannot. */
    static Body orNull(Function<String, Object> reader) {
        return arguments -> {
            try {
                return reader.apply(arguments.string(0));
            } catch (Invalid invalid) {
                return null;
            }
        };
    }

    /** The check has passed every literal, so a bad value most likely came from the caller. */
    static Failure refusal(String message) {
        return ProblemCode.VALIDATION_FAILED.failure(message);
    }
}
