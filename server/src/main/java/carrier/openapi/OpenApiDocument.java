package carrier.openapi;

import carrier.endpoint.Endpoint;
import carrier.eval.Environment;
import carrier.program.ErrorFormat;
import carrier.program.EventStream;
import carrier.program.PathTemplate;
import carrier.program.Program;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.Paths;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.servers.Server;
import io.swagger.v3.oas.models.tags.Tag;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The OpenAPI 3.1 document of a program. */
public final class OpenApiDocument {
    private OpenApiDocument() {}

    /**
     * The document as UTF-8 JSON, the same bytes each time. It throws a {@code Refusal} if the title or the version
     * needs a variable that is not set.
     */
    public static byte[] render(Program program, List<Endpoint> endpoints, Environment environment) {
        ErrorFormat errors = program.service().errors();
        List<EventStream> streams = program.servedStreams();
        Schemas schemas = new Schemas(program, new Usage(endpoints, streams, errors));
        SecuritySchemes security = new SecuritySchemes(program);
        Paths paths = paths(
                program,
                endpoints,
                streams,
                schemas,
                new Operations(schemas, new Responses(schemas, errors), security));
        Components components = schemas.components();
        security.addTo(components, environment);
        return write(new OpenAPI(SpecVersion.V31)
                .openapi("3.1.0")
                .info(info(program.service(), environment))
                // Both are OpenAPI's defaults, but linters ask for them.
                .servers(List.of(new Server().url("/")))
                .security(List.of())
                .tags(tags(paths))
                .paths(paths)
                .components(components));
    }

    private static Info info(Program.Service service, Environment environment) {
        String title = service.settings().string("openapi.title", environment);
        String version = service.settings().string("openapi.version", environment);
        return new Info()
                .title(Objects.requireNonNullElse(title, service.name()))
                .version(Objects.requireNonNullElse(version, "0.1.0"))
                .description(service.intent());
    }

    private static Paths paths(
            Program program,
            List<Endpoint> endpoints,
            List<EventStream> streams,
            Schemas schemas,
            Operations operations) {
        Map<String, PathTemplate> byShape = new HashMap<>();
        Paths paths = new Paths();
        endpoints.forEach(endpoint -> add(endpoint, paths, byShape, operations));
        for (EventStream stream : streams) {
            Endpoint endpoint = Streams.asEndpoint(stream, !program.auths().isEmpty());
            Streams.complete(add(endpoint, paths, byShape, operations), stream, schemas);
        }
        return paths;
    }

    /** OpenAPI allows one path of each shape, so the first endpoint of a shape names the parameters of all. */
    private static Operation add(
            Endpoint endpoint, Paths paths, Map<String, PathTemplate> byShape, Operations operations) {
        PathTemplate path = byShape.computeIfAbsent(endpoint.path().shape(), shape -> endpoint.path());
        Operation operation = operations.describe(endpoint, path);
        paths.computeIfAbsent(path.toString(), text -> new PathItem())
                .operation(PathItem.HttpMethod.valueOf(endpoint.method().name()), operation);
        return operation;
    }

    private static List<Tag> tags(Paths paths) {
        return paths.values().stream()
                .flatMap(item -> item.readOperations().stream())
                .flatMap(operation -> operation.getTags().stream())
                .distinct()
                .map(name -> new Tag().name(name))
                .toList();
    }

    private static byte[] write(OpenAPI document) {
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter()
                .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                .withSeparators(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER));
        try {
            return (Json31.mapper().writer(layout).writeValueAsString(document) + "\n")
                    .getBytes(StandardCharsets.UTF_8);
        } catch (JsonProcessingException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
