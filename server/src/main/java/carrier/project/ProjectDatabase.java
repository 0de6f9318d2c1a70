package carrier.project;

import carrier.database.Database;
import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.EmbeddedPostgres;
import org.jspecify.annotations.Nullable;

/** A project's pool, with the embedded server if no other is named. Neither is started until a program needs them. */
public final class ProjectDatabase implements AutoCloseable {
    private static final String EMBEDDED = "embedded";
    private static final int DEFAULT_POOL_SIZE = 10;
    private static final int LARGEST_POOL_SIZE = 1000;

    private final Project project;
    private final boolean production;
    private @Nullable Opened opened;

    private record Choice(String url, int poolSize) {}

    private record Opened(
            Choice choice, Database pool, @Nullable EmbeddedPostgres server) {}

    public ProjectDatabase(Project project, boolean production) {
        this.project = project;
        this.production = production;
    }

    /**
     * The pool, which the first call opens as the variables say.
     *
     * @throws Refusal if it cannot be opened; a later call tries again
     */
    public synchronized Database open(Environment environment) {
        if (opened == null) {
            Choice choice = choose(environment);
            opened = choice.url.equals(EMBEDDED)
                    ? startEmbedded(choice)
                    : new Opened(choice, Database.open(DatabaseUrl.parse(choice.url), choice.poolSize), null);
        }
        return opened.pool;
    }

    /** Whether the pool is open, and these variables ask for another. */
    public synchronized boolean differsFrom(Environment environment) {
        return opened != null && !opened.choice.equals(choose(environment));
    }

    @Override
    public synchronized void close() {
        if (opened != null) {
            opened.pool.close();
            if (opened.server != null) {
                opened.server.close();
            }
            opened = null;
        }
    }

    private Opened startEmbedded(Choice choice) {
        EmbeddedPostgres server = EmbeddedPostgres.open(project.state().data());
        try {
            return new Opened(choice, Database.open(server.url(), choice.poolSize), server);
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private Choice choose(Environment environment) {
        String url = value(environment, "DATABASE_URL");
        if (url.isEmpty() && production) {
            throw new Refusal("Production needs DATABASE_URL: set it to a PostgreSQL URL,"
                    + " or to `embedded` for the built-in server.");
        }
        return new Choice(url.isEmpty() || url.equalsIgnoreCase(EMBEDDED) ? EMBEDDED : url, poolSize(environment));
    }

    private static int poolSize(Environment environment) {
        String text = value(environment, "DATABASE_POOL_SIZE");
        if (text.isEmpty()) {
            return DEFAULT_POOL_SIZE;
        }
        int size = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
        if (size < 1 || size > LARGEST_POOL_SIZE) {
            throw new Refusal("DATABASE_POOL_SIZE is `" + text + "`; set it to a whole number from 1 to "
                    + LARGEST_POOL_SIZE + ".");
        }
        return size;
    }

    private static String value(Environment environment, String name) {
        return environment.stripped(name);
    }
}
