package carrier.model.query;

import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import java.util.List;

/** The 400 for a parameter of a query that has no meaning. */
public final class BadParameter {
    private BadParameter() {}

    public static Failure of(String parameter, String complaint) {
        return Failure.invalid(ProblemCode.BAD_REQUEST, List.of(new FieldError(parameter, complaint)));
    }
}
