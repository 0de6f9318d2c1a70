package carrier.schema;

import carrier.database.Query;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.schema.layout.SqlText;
import carrier.schema.layout.Table;
import carrier.types.Field;
import carrier.types.RecordType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks that each stored instance has just the parties that its protocol declares. Row security would go on letting in
 * one that is gone, and only the programmer knows who a new one is.
 */
final class StoredParties {
    private StoredParties() {}

    static void check(Work work, Table table, RecordType parties) {
        List<String> names = parties.fields().stream().map(Field::name).toList();
        String declared = SqlText.textArray(names);
        String gone = first(
                work,
                "select party.name from " + table.sql()
                        + " stored, jsonb_object_keys(stored.parties) party (name) where party.name <> all (" + declared
                        + ")");
        String missing = first(
                work,
                "select party.name from " + table.sql() + " stored, unnest(" + declared
                        + ") party (name) where stored.parties -> party.name is null");
        String update = "`update " + table.sql() + " set parties = ";
        String subject = "Stored instances of " + table.describe();
        if (gone != null) {
            String without = update + "parties - " + SqlText.literal(gone);
            throw new Refusal(
                    subject + " have the party `" + gone + "`, which is gone. Keep it, or first remove it with "
                            + without + "`."
                            + (missing == null
                                    ? ""
                                    : " To rename it, run " + without + " || jsonb_build_object('" + missing
                                            + "', parties -> " + SqlText.literal(gone) + ")`."));
        }
        if (missing != null) {
            throw new Refusal(subject + " lack the party `" + missing + "`. First give it to them with " + update
                    + "parties || '{\"" + missing + "\": {\"sub\": [\"…\"]}}'`; a stored `{}` matches nobody.");
        }
    }

    private static @Nullable String first(Work work, String query) {
        return work.first(Query.script(query + " limit 1"), row -> row.text(0));
    }
}
