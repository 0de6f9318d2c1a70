package carrier.program;

import carrier.diagnostic.Span;
import carrier.eval.Routine;
import carrier.types.RecordType;
import carrier.types.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code route}. The fields of its params, query and headers are scalars or enums; the last two may also have optional
 * ones and arrays.
 *
 * @param params a field for each parameter of the path, in the path's order
 * @param form whether the input is a form, and so a record whose fields are a query's or files
 * @param maxBodyBytes none where the service's limit holds
 * @param statuses those of the redirects and problems that its handler is known to answer with
 * @param handler takes params, query, headers, input and each middleware's result, in that order
 */
public record Route(
        Method method,
        PathTemplate path,
        Protection protection,
        Gate gate,
        boolean idempotent,
        @Nullable String intent,
        RecordType params,
        RecordType query,
        RecordType headers,
        @Nullable Type input,
        boolean form,
        @Nullable Integer maxBodyBytes,
        Type result,
        int status,
        List<Integer> statuses,
        Routine handler,
        Span span) {}
