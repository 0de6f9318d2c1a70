package carrier.schema;

import carrier.database.Query;
import carrier.database.Work;
import carrier.schema.change.Trigrams;
import carrier.value.Failure;
import java.util.function.Consumer;

/** The extension {@code pg_trgm} of a database, which the indexes of {@link Trigrams} need. */
final class TrigramExtension {
    private TrigramExtension() {}

    /** Puts it on this transaction's search path, installing it if need be. */
    static boolean enable(Work work, Catalog catalog, Consumer<String> warnings) {
        String schema = catalog.trigramSchema();
        String sql = schema == null
                ? "create extension pg_trgm schema public; set local search_path = public"
                : "set local search_path = public, " + schema;
        try {
            return work.attempt(() -> {
                work.execute(Query.script(sql));
                return true;
            });
        } catch (Failure failure) {
            if (SchemaLock.isLockFailure(failure)) {
                throw failure;
            }
            warnings.accept("Text search will read whole tables, because the extension pg_trgm could not be installed: "
                    + Schema.reason(failure)
                    + ". To have it indexed, ask an administrator to run `create extension pg_trgm`.");
            return false;
        }
    }
}
