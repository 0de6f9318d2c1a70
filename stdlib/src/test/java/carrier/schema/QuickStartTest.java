package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Database;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Handler;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** Starts a second time with classes of its own, to see which of them a start needs. */
public class QuickStartTest {
    @Test
    void aStartWithNothingToChangeLoadsNeitherJooqNorTheJsonMapper() throws IOException, ReflectiveOperationException {
        String url = TestDatabase.environmentUrl(TestDatabase.create());
        start(url);
        Set<String> loaded = ConcurrentHashMap.newKeySet();
        Logger root = Logger.getLogger("");
        List<Handler> handlers = List.of(root.getHandlers());

        try (URLClassLoader loader = new URLClassLoader(classPath(), ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                loaded.add(name);
                return super.findClass(name);
            }
        }) {
            loader.loadClass(getClass().getName())
                    .getMethod("start", String.class)
                    .invoke(null, url);
        } finally {
            // The second start puts its own log handler into the JVM, where it would outlive its classes.
            List.of(root.getHandlers()).forEach(root::removeHandler);
            handlers.forEach(root::addHandler);
        }

        assertThat(loaded)
                .contains(Schema.class.getName())
                .doesNotContain("org.jooq.impl.DSL", "com.fasterxml.jackson.databind.ObjectMapper");
    }

    public static void start(String url) {
        try (Database database = Database.open(DatabaseUrl.parse(url), 1)) {
            TestSchema.apply(database, Programs.of("model Note { id: Int  text: String @unique }"), List.of());
        }
    }

    private static URL[] classPath() throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        return urls.toArray(URL[]::new);
    }
}
