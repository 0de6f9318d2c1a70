package carrier.value;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The problem codes that bring their own status. */
public enum ProblemCode {
    BAD_REQUEST(400),
    UNAUTHORIZED(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    CONFLICT(409),
    VERSION_CONFLICT(409),
    WRONG_STATE(409),
    TOO_LARGE(413),
    VALIDATION_FAILED(422),
    REQUIREMENT_FAILED(422),
    RATE_LIMITED(429),
    INTERNAL(500),
    UPSTREAM_FAILED(502),
    UNAVAILABLE(503),
    TIMEOUT(504);

    private final int status;
    private final String code = name().toLowerCase(Locale.ROOT);

    ProblemCode(int status) {
        this.status = status;
    }

    public static @Nullable ProblemCode named(String code) {
        return Arrays.stream(values())
                .filter(known -> known.code.equals(code))
                .findFirst()
                .orElse(null);
    }

    public int status() {
        return status;
    }

    public String code() {
        return code;
    }

    public Failure failure(String message) {
        return new Failure(status, code, message);
    }
}
