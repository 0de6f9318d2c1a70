package carrier.http;

import carrier.http.capacity.BoundedConnector;
import carrier.json.JsonWriter;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;

/** Makes problem documents of failures, as RFC 9457 has them. */
final class ProblemAnswers {
    private static final JsonWriter WRITER = JsonWriter.of(Scalar.JSON);

    private ProblemAnswers() {}

    /** The failure of a request that Jetty could not read, with Jetty's word for what is wrong. */
    static Failure unreadable(int status, String complaint) {
        String limit = Listener.REQUEST_HEAD_BYTES + " bytes";
        return switch (status) {
            case 404 -> ProblemCode.NOT_FOUND.failure("The request has no path");
            case 414 -> new Failure(status, ProblemCode.TOO_LARGE.code(), "The URL is longer than " + limit);
            case 431 ->
                new Failure(
                        status,
                        ProblemCode.TOO_LARGE.code(),
                        "The headers take more than " + limit + ", or are more than " + BoundedConnector.MOST_HEADERS);
            case 500 -> Failure.internal(complaint);
            default -> malformed(status, complaint);
        };
    }

    /** Of a URL that it cannot parse, Jetty says no more than the status's name. */
    private static Failure malformed(int status, String complaint) {
        String fault = complaint.equals(HttpStatus.getMessage(400))
                ? "its URL has a broken % escape, a NUL or a `..` above the root; write a percent sign as %25"
                : complaint;
        return new Failure(status, ProblemCode.BAD_REQUEST.code(), "The request cannot be read: " + fault)
                .withReason(fault);
    }

    static Answer answer(Failure failure, String requestId) {
        return new Answer(failure.status(), "application/problem+json", WRITER.bytes(document(failure, requestId)));
    }

    private static Map<String, Object> document(Failure failure, String requestId) {
        Map<String, Object> problem = new LinkedHashMap<>();
        problem.put("title", title(failure.status()));
        problem.put("status", (long) failure.status());
        problem.put("code", failure.code());
        problem.put("detail", failure.message());
        problem.put(
                "errors", failure.errors().stream().map(ProblemAnswers::entry).toList());
        if (failure.details() != null) {
            problem.put("details", failure.details());
        }
        problem.put("request_id", requestId);
        return problem;
    }

    private static Map<String, Object> entry(FieldError error) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("field", error.field());
        entry.put("message", error.message());
        return entry;
    }

    /** The status's name in RFC 9110, which Jetty's differs from for three. */
    private static String title(int status) {
        return switch (status) {
            case 413 -> "Content Too Large";
            case 422 -> "Unprocessable Content";
            case 500 -> "Internal Server Error";
            default -> HttpStatus.getCode(status) == null ? "Error" : HttpStatus.getMessage(status);
        };
    }
}
