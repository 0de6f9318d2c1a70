package carrier.value;

import carrier.types.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Collects what is wrong with one input, so that the caller hears all of it at once. */
public final class FieldErrors {
    /** The bound keeps the answer to a huge bad input small. */
    private static final int MOST_LISTED = 1_000;

    private final List<FieldError> errors = new ArrayList<>();

    /** Notes an error. One too many ends the search with a 422 that lists those before it. */
    public void add(FieldPath path, String message) {
        if (errors.size() == MOST_LISTED) {
            throw ProblemCode.VALIDATION_FAILED
                    .failure("Too many fields are invalid; the first 1,000 errors are listed")
                    .withErrors(errors);
        }
        errors.add(new FieldError(path.toString(), message));
    }

    /** Notes each constraint that a value breaks. */
    public void enforce(List<Constraint> constraints, Object value, Supplier<FieldPath> path) {
        for (Constraint constraint : constraints) {
            String violation = constraint.violation(value);
            if (violation != null) {
                add(path.get(), violation);
            }
        }
    }

    public List<FieldError> list() {
        return List.copyOf(errors);
    }

    /** Throws the 422 that lists the errors, if there are any. */
    public void failIfAny() {
        if (!errors.isEmpty()) {
            throw Failure.invalid(ProblemCode.VALIDATION_FAILED, errors);
        }
    }
}
