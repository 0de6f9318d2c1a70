package carrier.openapi;

import carrier.endpoint.Endpoint;
import carrier.idempotency.IdempotencyKey;
import carrier.program.PathTemplate;
import carrier.program.Protection;
import carrier.types.ArrayType;
import carrier.types.Constraint;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.Encoding;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes endpoints as operations, each with an id of its own. */
final class Operations {
    private static final Pattern PARAGRAPH_BREAK = Pattern.compile("\n\\s*\n");
    private static final Pattern WORD_START = Pattern.compile("(?<=[^A-Z])(?=[A-Z])");
    private static final Field KEY = Field.of("idempotency_key", Scalar.STRING.optional())
            .withConstraints(List.of(new Constraint.Length(1L, (long) IdempotencyKey.LONGEST)))
            .withIntent("A new random value, such as a UUID. For 24 hours, a retry with it gets the first response.");

    private final Names ids = new Names();
    private final Schemas schemas;
    private final Responses responses;
    private final SecuritySchemes security;

    Operations(Schemas schemas, Responses responses, SecuritySchemes security) {
        this.responses = responses;
        this.schemas = schemas;
        this.security = security;
    }

    /** Describes an endpoint under a path of its shape, whose names its parameters take. */
    Operation describe(Endpoint endpoint, PathTemplate path) {
        String id = Objects.requireNonNullElse(endpoint.notes().operationId(), id(endpoint));
        Operation operation = new Operation()
                .operationId(ids.claim(id))
                .summary(inWords(id))
                .addTagsItem(Objects.requireNonNullElse(endpoint.notes().tag(), tag(path)))
                .responses(responses.of(endpoint));
        explain(operation, endpoint);
        addParameters(operation, endpoint.inputs(), path);
        List<Field> headers = Stream.concat(
                        endpoint.gate().headers().stream(), endpoint.inputs().headers().fields().stream())
                .toList();
        addHeaders(operation, headers);
        if (endpoint.isIdempotent() && headers.stream().noneMatch(IdempotencyKey::isReadBy)) {
            operation.addParametersItem(parameter("header", IdempotencyKey.HEADER, KEY));
        }
        Type body = endpoint.inputs().body();
        if (endpoint.inputs().form() && body instanceof RecordType form) {
            operation.requestBody(form(form));
        } else if (body != null) {
            operation.requestBody(new RequestBody()
                    .required(!body.isOptional())
                    .content(Responses.content("application/json", schemas.of(body, Direction.REQUEST))));
        }
        String auth = endpoint.protection().auth();
        if (auth != null) {
            security.requirements(auth).forEach(operation::addSecurityItem);
        }
        return operation;
    }

    private RequestBody form(RecordType form) {
        boolean files = form.fields().stream()
                .map(field -> field.type().required())
                .anyMatch(type -> type == FileType.FILE || type.equals(FileType.FILE.array()));
        // Without an encoding, Swagger UI joins the items of an array with commas.
        MediaType fields = new MediaType().schema(schemas.form(form));
        form.fields().stream()
                .filter(field ->
                        field.exposure() == Field.Exposure.OPEN && field.type().required() instanceof ArrayType)
                .forEach(field -> fields.addEncoding(
                        field.name(),
                        new Encoding().style(Encoding.StyleEnum.FORM).explode(true)));
        Content content = new Content();
        if (!files) {
            content.addMediaType("application/x-www-form-urlencoded", fields);
        }
        return new RequestBody().required(true).content(content.addMediaType("multipart/form-data", fields));
    }

    private void addParameters(Operation operation, Endpoint.Inputs inputs, PathTemplate path) {
        List<String> names = path.parameters();
        for (int i = 0; i < names.size(); i++) {
            Field field = inputs.params().fields().get(i);
            operation.addParametersItem(parameter("path", names.get(i), field).required(true));
        }
        for (Field field : inputs.query().fields()) {
            operation.addParametersItem(parameter("query", field.name(), field));
        }
    }

    /** A header that several declare is one parameter, which must suit them all. */
    private void addHeaders(Operation operation, List<Field> headers) {
        Map<String, Parameter> byName = new LinkedHashMap<>();
        for (Field field : headers) {
            String name = Names.capitalised(field.name(), "-");
            byName.merge(name.toLowerCase(Locale.ROOT), parameter("header", name, field), Operations::both);
        }
        byName.values().forEach(operation::addParametersItem);
    }

    private static Parameter both(Parameter first, Parameter second) {
        if (!first.getSchema().equals(second.getSchema())) {
            Schema<Object> all = JsonSchema.any();
            all.addAllOfItem(first.getSchema());
            all.addAllOfItem(second.getSchema());
            first.setSchema(all);
        }
        return first.required(first.getRequired() || second.getRequired())
                .description(first.getDescription() == null ? second.getDescription() : first.getDescription());
    }

    /** A parameter is never {@code null}, only absent; an absent array is an empty one. */
    private Parameter parameter(String place, String name, Field field) {
        Field present = field.withType(field.type().required()).withIntent(null);
        return new Parameter()
                .in(place)
                .name(name)
                .description(field.intent())
                .required(field.isRequired() && !(field.type() instanceof ArrayType))
                .schema(schemas.of(present, Direction.REQUEST));
    }

    /** The intent's first paragraph is the summary. The rest of it and the roles are the description. */
    private static void explain(Operation operation, Endpoint endpoint) {
        List<String> paragraphs = new ArrayList<>();
        String intent = endpoint.notes().intent();
        if (intent != null) {
            paragraphs.addAll(List.of(PARAGRAPH_BREAK.split(intent, 2)));
            operation.summary(paragraphs.remove(0).replace('\n', ' '));
        }
        Protection protection = endpoint.protection();
        if (!protection.roles().isEmpty()) {
            paragraphs.add(protection.roles().stream().collect(Collectors.joining("` or `", "Needs the role `", "`.")));
        }
        if (!paragraphs.isEmpty()) {
            operation.description(String.join("\n\n", paragraphs));
        }
    }

    /** The summary of an operation with no intent: {@code getToolsById} is "Get tools by id". */
    private static String inWords(String id) {
        String words = WORD_START.matcher(id).replaceAll(" ").toLowerCase(Locale.ROOT);
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    private static String id(Endpoint endpoint) {
        String path = endpoint.path().segments().stream()
                .map(segment -> (segment.parameter() ? "By" : "") + Names.capitalised(segment.text(), ""))
                .collect(Collectors.joining());
        return endpoint.method().name().toLowerCase(Locale.ROOT) + (path.isEmpty() ? "Root" : path);
    }

    /** The first word of the path that says what it is about, which {@code api} and {@code v1} do not. */
    private static String tag(PathTemplate path) {
        return path.segments().stream()
                .filter(segment -> !segment.parameter() && !segment.text().matches("api|v[0-9]+"))
                .map(PathTemplate.Segment::text)
                .findFirst()
                .orElse("default");
    }
}
