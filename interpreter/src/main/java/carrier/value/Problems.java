package carrier.value;

import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import java.util.List;

/** A failure as a program sees it. */
public final class Problems {
    private static final RecordType FIELD_ERROR =
            RecordType.inline(List.of(Field.of("field", Scalar.STRING), Field.of("message", Scalar.STRING)));

    public static final RecordType TYPE = RecordType.builtIn(
            "Problem",
            "A failure, as `catch` binds it.",
            List.of(
                    Field.of("status", Scalar.INT),
                    Field.of("code", Scalar.STRING),
                    Field.of("message", Scalar.STRING),
                    Field.of("errors", FIELD_ERROR.array()),
                    Field.of("details", Scalar.JSON.optional()),
                    Field.of("upstream_status", Scalar.INT.optional())));

    private Problems() {}

    public static RecordValue of(Failure failure) {
        List<RecordValue> errors = failure.errors().stream()
                .map(error -> new RecordValue(error.field(), error.message()))
                .toList();
        return new RecordValue(
                (long) failure.status(),
                failure.code(),
                failure.message(),
                errors,
                failure.details(),
                failure.upstreamStatus());
    }
}
