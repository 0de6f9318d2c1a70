package carrier.schema.change;

import carrier.schema.layout.Layout;
import carrier.schema.layout.Rule;
import carrier.schema.layout.SqlText;

/** The indexes that need the extension {@code pg_trgm}. A server may lack it, and a search works without them. */
public final class Trigrams {
    private Trigrams() {}

    public static boolean areIn(Layout layout) {
        return !without(layout).equals(layout);
    }

    public static Layout without(Layout layout) {
        return layout.map(table -> table.without(Trigrams::isNeededBy));
    }

    public static boolean concerns(Step step) {
        return (step instanceof Step.AddRule addition && isNeededBy(addition.rule()))
                || (step instanceof Step.RenameRule rename && isNeededBy(rename.rule()))
                || (step instanceof Step.DropRule drop && isNeededBy(drop.rule()));
    }

    private static boolean isNeededBy(Rule rule) {
        return rule instanceof Rule.Index index && index.method() == Rule.Method.TRIGRAM;
    }

    /** The SQL of a step that {@link #concerns} them, for a file that must run on any server. */
    public static String ifAvailable(Step step, String sql) {
        return step instanceof Step.AddRule
                ? SqlText.block("begin\n  if to_regtype('gtrgm') is not null then -- pg_trgm is there\n    " + sql
                        + ";\n  end if;\nend")
                : sql.replaceFirst("^(drop|alter) index ", "$0if exists ");
    }
}
