package carrier.schema;

import carrier.database.Query;
import carrier.database.Work;
import carrier.value.Failure;
import java.util.function.Consumer;

/** The indexes that need the extension {@code pg_trgm}. A server may lack it, and a search works without them. */
final class Trigrams {
    private Trigrams() {}

    static boolean areIn(Layout layout) {
        return !without(layout).equals(layout);
    }

    static Layout without(Layout layout) {
        return layout.map(table -> table.without(Trigrams::isNeededBy));
    }

    static boolean concerns(Step step) {
        return (step instanceof Step.AddRule addition && isNeededBy(addition.rule()))
                || (step instanceof Step.RenameRule rename && isNeededBy(rename.rule()))
                || (step instanceof Step.DropRule drop && isNeededBy(drop.rule()));
    }

    private static boolean isNeededBy(Rule rule) {
        return rule instanceof Rule.Index index && index.method() == Rule.Method.TRIGRAM;
    }

    /** The SQL of a step that {@link #concerns} them, for a file that must run on any server. */
    static String ifAvailable(Step step, String sql) {
        return step instanceof Step.AddRule
                ? SqlText.block("begin\n  if to_regtype('gtrgm') is not null then -- pg_trgm is there\n    " + sql
                        + ";\n  end if;\nend")
                : sql.replaceFirst("^(drop|alter) index ", "$0if exists ");
    }

    /** Puts {@code pg_trgm} on this transaction's search path, installing it if need be. */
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
