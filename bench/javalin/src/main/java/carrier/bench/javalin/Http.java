package carrier.bench.javalin;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import java.util.UUID;

/** Reading requests and writing answers. */
final class Http {
    static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);

    private Http() {}

    /** Writes bytes, which saves the string that {@code Context.json} makes on the way. */
    static void send(Context context, Object body) throws JsonProcessingException {
        context.contentType(ContentType.APPLICATION_JSON).result(JSON.writeValueAsBytes(body));
    }

    static UUID id(Context context) {
        try {
            return UUID.fromString(context.pathParam("id"));
        } catch (IllegalArgumentException e) {
            throw new BadRequestResponse("id must be a UUID");
        }
    }

    static int number(Context context, String name, int fallback, int max) {
        String text = context.queryParam(name);
        int value;
        try {
            value = text == null ? fallback : Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new BadRequestResponse(name + " must be an integer");
        }
        if (value < 1 || value > max) {
            throw new BadRequestResponse(name + " must be from 1 to " + max);
        }
        return value;
    }
}
