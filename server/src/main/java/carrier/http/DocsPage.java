package carrier.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.eclipse.jetty.util.StringUtil;

/** Swagger UI, served from the jar. Its links are relative, so it works under a proxy's prefix too. */
final class DocsPage {
    /** The files that the page loads, with their types. The build keeps only these of Swagger UI's. */
    static final Map<String, String> FILES = Map.of(
            "swagger-ui.css", "text/css;charset=utf-8",
            "swagger-ui-bundle.js", "text/javascript;charset=utf-8",
            "favicon-32x32.png", "image/png");

    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <head>
              <meta charset="utf-8">
              <meta name="viewport" content="width=device-width, initial-scale=1">
              <title>%1$s</title>
              <link rel="icon" href="%2$sdocs/favicon-32x32.png">
              <link rel="stylesheet" href="%2$sdocs/swagger-ui.css">
            </head>
            <body>
              <div id="swagger-ui"></div>
              <script src="%2$sdocs/swagger-ui-bundle.js"></script>
              <script>
                SwaggerUIBundle({ url: "%2$sopenapi.json", dom_id: "#swagger-ui", deepLinking: true, validatorUrl: null })
              </script>
            </body>
            </html>
            """;

    private DocsPage() {}

    static Answer page(String title, String requestPath) {
        String root = requestPath.endsWith("/") ? "../" : "./";
        String page = PAGE.formatted(StringUtil.sanitizeXmlString(title), root);
        return new Answer(200, "text/html;charset=utf-8", page.getBytes(UTF_8));
    }

    /** One of the files. It is read for each request, since few come and the heap may be small. */
    static Answer file(String name) {
        try (InputStream file = open("resources/webjars/swagger-ui/" + version() + "/" + name)) {
            return new Answer(200, FILES.get(name), file.readAllBytes()).with("Cache-Control", "max-age=3600");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static String version() throws IOException {
        try (InputStream description = open("maven/org.webjars/swagger-ui/pom.properties")) {
            Properties properties = new Properties();
            properties.load(description);
            return properties.getProperty("version");
        }
    }

    private static InputStream open(String path) {
        return Objects.requireNonNull(DocsPage.class.getResourceAsStream("/META-INF/" + path), path);
    }
}
