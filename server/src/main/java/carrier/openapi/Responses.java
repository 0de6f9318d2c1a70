package carrier.openapi;

import carrier.endpoint.Endpoint;
import carrier.idempotency.IdempotencyKey;
import carrier.program.ErrorFormat;
import carrier.program.Gate;
import carrier.program.Method;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What an endpoint answers: its result, and the problems that its inputs, protection and gate imply. */
final class Responses {
    private static final Set<Integer> WITHOUT_BODY = Set.of(204, 205, 304);
    private static final Map<Integer, String> KEY_PROBLEMS = Map.of(
            409, " With `idempotency_in_progress`, a request with this key is still running.",
            422, " With `idempotency_key_reused`, the key was used for a different request.");

    private static final RecordType FIELD_ERROR = RecordType.builtIn(
            "FieldError",
            "What is wrong with one field.",
            List.of(
                    Field.of("field", Scalar.STRING).withIntent("Its path, such as `lines[0].quantity`."),
                    Field.of("message", Scalar.STRING)));

    private static final RecordType PROBLEM = RecordType.builtIn(
            "Problem",
            "Why a request failed, as RFC 9457 lays it out.",
            List.of(
                    Field.of("title", Scalar.STRING),
                    Field.of("status", Scalar.INT),
                    Field.of("code", Scalar.STRING).withIntent("The kind of problem, for code to compare."),
                    Field.of("detail", Scalar.STRING),
                    Field.of("errors", FIELD_ERROR.array()),
                    Field.of("details", Scalar.JSON).absentable(),
                    Field.of("request_id", Scalar.STRING).withIntent("Finds the request in the log.")));

    private final Schemas schemas;
    private final @Nullable ErrorFormat format;

    Responses(Schemas schemas, @Nullable ErrorFormat format) {
        this.schemas = schemas;
        this.format = format;
    }

    ApiResponses of(Endpoint endpoint) {
        ApiResponse success = isRedirect(endpoint.status()) ? redirect() : new ApiResponse().description("Success.");
        if (endpoint.result() == FileType.FILE) {
            success.description("The file, under its own content type.").content(content("*/*", JsonSchema.bytes()));
        } else if (endpoint.result() != Special.VOID && !WITHOUT_BODY.contains(endpoint.status())) {
            success.content(content("application/json", schemas.of(endpoint.result(), Direction.RESPONSE)));
        }
        if (endpoint.isIdempotent()) {
            success.addHeaderObject(
                    IdempotencyKey.REPLAYED,
                    header(Scalar.BOOL, "`true` if this is the stored response to an earlier request."));
        }
        ApiResponses responses = new ApiResponses().addApiResponse(String.valueOf(endpoint.status()), success);
        if (endpoint.result() == FileType.FILE && endpoint.method() == Method.GET && endpoint.status() == 200) {
            responses
                    .addApiResponse(
                            "206",
                            new ApiResponse()
                                    .description("The bytes that `Range` asks for.")
                                    .content(content("*/*", JsonSchema.bytes())))
                    .addApiResponse("304", new ApiResponse().description("The file has the `ETag` in `If-None-Match`."))
                    .addApiResponse("416", problem("The `Range` starts past the file's end."));
        }
        if (endpoint.inputs().form()) {
            responses
                    .addApiResponse("400", problem("The form is malformed, or a path, query or header value is wrong."))
                    .addApiResponse("415", problem("The body is not a form."));
        }
        for (int status : problems(endpoint)) {
            responses.putIfAbsent(
                    String.valueOf(status),
                    isRedirect(status) ? redirect() : problem(meaning(status) + keyMeaning(endpoint, status)));
        }
        Gate.RateLimit limit = endpoint.gate().rateLimit();
        if (limit != null) {
            responses.addApiResponse("429", limited(limit));
        }
        return responses.addApiResponse("default", problem("Any other problem."));
    }

    static Content content(String mediaType, Schema<Object> schema) {
        return new Content().addMediaType(mediaType, new MediaType().schema(schema));
    }

    private static boolean isRedirect(int status) {
        return status >= 301 && status <= 308 && status != 304;
    }

    private ApiResponse redirect() {
        return new ApiResponse()
                .description("A redirect.")
                .addHeaderObject("Location", header(Scalar.STRING, "Where to go on."));
    }

    private ApiResponse limited(Gate.RateLimit limit) {
        return problem("The caller has used up the limit of " + limit + ".")
                .addHeaderObject("Retry-After", header(Scalar.INT, "The seconds until a request is let in."));
    }

    private Header header(Scalar type, String description) {
        return new Header().description(description).schema(schemas.of(type, Direction.RESPONSE));
    }

    private ApiResponse problem(String description) {
        return new ApiResponse()
                .description(description)
                .content(
                        format == null
                                ? content("application/problem+json", schemas.of(PROBLEM, Direction.RESPONSE))
                                : content("application/json", schemas.of(format.body(), Direction.RESPONSE)));
    }

    private static SortedSet<Integer> problems(Endpoint endpoint) {
        SortedSet<Integer> statuses = new TreeSet<>(endpoint.notes().problems());
        Endpoint.Inputs inputs = endpoint.inputs();
        if (inputs.body() != null) {
            statuses.addAll(List.of(400, 413, 422));
        }
        if (List.of(inputs.params(), inputs.query(), inputs.headers()).stream()
                        .anyMatch(record -> !record.fields().isEmpty())
                || !endpoint.gate().headers().isEmpty()) {
            statuses.add(400);
        }
        if (endpoint.isIdempotent()) {
            statuses.addAll(List.of(400, 409, 422));
        }
        if (!endpoint.protection().isPublic()) {
            statuses.add(401);
        }
        if (!endpoint.protection().roles().isEmpty()) {
            statuses.add(403);
        }
        return statuses;
    }

    private static String keyMeaning(Endpoint endpoint, int status) {
        return endpoint.isIdempotent() ? KEY_PROBLEMS.getOrDefault(status, "") : "";
    }

    private static String meaning(int status) {
        return switch (status) {
            case 400 -> "The body is not JSON, or a path, query or header value is wrong.";
            case 401 -> "The token is missing or not valid.";
            case 403 -> "The caller may not do this.";
            case 404 -> "There is no such thing, or the caller may not see it.";
            case 409 -> "The request conflicts with what is stored.";
            case 413 -> "The body is too large.";
            case 422 -> "A value breaks its type or a rule; `errors` names each bad field.";
            case 429 -> "There have been too many requests or failed logins.";
            case 503 -> "A service that this needs is not available.";
            default -> "A problem.";
        };
    }
}
