package carrier.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.database.Database;
import carrier.deployment.Deployment;
import carrier.openapi.OpenApiDocument;
import carrier.program.Method;
import carrier.program.PathTemplate;
import carrier.value.ProblemCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What every service answers besides its program's endpoints: its probes, its metrics and its documentation. */
final class BuiltInPaths {
    static final PathTemplate HEALTH = path("health");

    private static final PathTemplate DOCS = path("docs");

    private final Deployment deployment;
    private byte @Nullable [] openApi;

    BuiltInPaths(Deployment deployment) {
        this.deployment = deployment;
    }

    /** Adds those whose paths are still free. Being literal, they win over a program's parameters. */
    void addTo(Routes routes) {
        routes.add(Method.GET, HEALTH, (exchange, none) -> status("ok"));
        routes.add(Method.GET, path("ready"), (exchange, none) -> ready());
        routes.add(Method.GET, path("metrics"), new MetricsPage(deployment));
        routes.add(Method.GET, path("openapi.json"), (exchange, none) -> new Answer(200, Answer.JSON, openApi()));
        if (routes.add(Method.GET, DOCS, (exchange, none) -> DocsPage.page(deployment.title(), exchange.path()))) {
            for (String file : DocsPage.FILES.keySet()) {
                routes.add(Method.GET, DOCS.literal(file), (exchange, none) -> DocsPage.file(file));
            }
        }
    }

    private Answer ready() {
        Database database = deployment.database();
        if (database != null && !database.isReachable()) {
            throw ProblemCode.UNAVAILABLE.failure("The database cannot be reached");
        }
        return status("ready");
    }

    /** Rendered when it is first asked for, which keeps it out of start-up and reloads. */
    private synchronized byte[] openApi() {
        if (openApi == null) {
            openApi = OpenApiDocument.render(
                    deployment.program(),
                    deployment.endpoints(),
                    deployment.facilities().environment());
        }
        return openApi;
    }

    private static Answer status(String word) {
        return new Answer(200, Answer.JSON, ("{\"status\":\"" + word + "\"}").getBytes(UTF_8))
                .with("Cache-Control", "no-store");
    }

    private static PathTemplate path(String segment) {
        return new PathTemplate(List.of()).literal(segment);
    }
}
