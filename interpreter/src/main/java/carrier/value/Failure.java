package carrier.value;

import carrier.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ends a request with a problem. Whoever throws it says what failed, and the evaluator adds where. Its message, errors
 * and details are for the caller; its reason, cause and stack are only for the log.
 */
@SuppressWarnings("serial") // It is never serialised.
public final class Failure extends RuntimeException {
    /** A place that was running, and the function or route that holds it. */
    public record Place(String routine, Span span) {
        @Override
        public String toString() {
            return routine + " at " + span;
        }
    }

    private final int status;
    private final String code;
    private final String message;
    private final List<Place> stack = new ArrayList<>();
    private List<FieldError> errors = List.of();
    private @Nullable Object details;
    private @Nullable String reason;
    private @Nullable Throwable cause;
    private int retryAfterSeconds;
    private @Nullable Long upstreamStatus;
    private boolean catchable = true;
    private boolean heldBack;
    private @Nullable Span pending;

    public Failure(int status, String code, String message) {
        super(message, null, false, false);
        this.status = status;
        this.code = code;
        this.message = message;
    }

    /** A 500 that tells the caller nothing. The reason goes to the log. */
    public static Failure internal(String reason) {
        return ProblemCode.INTERNAL
                .failure("The request could not be completed")
                .withReason(reason);
    }

    /** A problem that lists bad fields, with a message that counts them. */
    public static Failure invalid(ProblemCode code, List<FieldError> errors) {
        long fields = errors.stream().map(FieldError::field).distinct().count();
        return code.failure(fields == 1 ? "1 field is invalid" : fields + " fields are invalid")
                .withErrors(errors);
    }

    public static Failure timeout() {
        return ProblemCode.TIMEOUT.failure("The request ran out of time").uncatchable();
    }

    public Failure withErrors(List<FieldError> fieldErrors) {
        errors = List.copyOf(fieldErrors);
        return this;
    }

    /** Adds a {@code Json} value for the caller. */
    public Failure withDetails(@Nullable Object json) {
        details = json;
        return this;
    }

    public Failure withReason(String text) {
        reason = text;
        return this;
    }

    public Failure withCause(Throwable thrown) {
        cause = thrown;
        return this;
    }

    public Failure withRetryAfter(int seconds) {
        retryAfterSeconds = seconds;
        return this;
    }

    /** Has its answer sent only after a pause, so that callers who try again at once take little from the others. */
    public Failure holdBack() {
        heldBack = true;
        return this;
    }

    public boolean isHeldBack() {
        return heldBack;
    }

    /** Notes the status that another service answered with. Only {@code catch} sees it. */
    public Failure withUpstreamStatus(long answered) {
        upstreamStatus = answered;
        return this;
    }

    public @Nullable Long upstreamStatus() {
        return upstreamStatus;
    }

    /** Makes it pass through {@code try}. */
    public Failure uncatchable() {
        catchable = false;
        return this;
    }

    /** Notes where the routine that is running failed. The innermost place wins. */
    public Failure at(Span span) {
        if (pending == null) {
            pending = span;
        }
        return this;
    }

    /** Notes that the failure leaves a routine, which adds a line to its stack. */
    public Failure leaving(String routine, Span declaration) {
        stack.add(new Place(routine, pending == null ? declaration : pending));
        pending = null;
        return this;
    }

    public int status() {
        return status;
    }

    public String code() {
        return code;
    }

    public String message() {
        return message;
    }

    public List<FieldError> errors() {
        return errors;
    }

    public @Nullable Object details() {
        return details;
    }

    public @Nullable String reason() {
        return reason;
    }

    /** What to tell an operator or a developer: the reason if there is one, and else the message. */
    public String reasonOrMessage() {
        return reason == null ? message : reason;
    }

    @Override
    public synchronized @Nullable Throwable getCause() {
        return cause;
    }

    /** For {@code Retry-After}; 0 if there is nothing to say. */
    public int retryAfterSeconds() {
        return retryAfterSeconds;
    }

    public boolean isCatchable() {
        return catchable;
    }

    /** The Carrier stack, innermost first. */
    public List<Place> stack() {
        return List.copyOf(stack);
    }
}
