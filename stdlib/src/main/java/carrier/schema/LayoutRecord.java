package carrier.schema;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.schema.layout.Layout;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;

/**
 * The layout that was last applied, as the database keeps it. With it goes a fingerprint of the program's layout and of
 * the catalog at that time: while both are the same, there is nothing to do.
 */
final class LayoutRecord {
    static final OwnTables TABLES = new OwnTables("schema", List.of("""
            create table carrier.layout (
              single boolean primary key default true check (single),
              layout jsonb not null,
              fingerprint uuid not null
            )"""));

    private static final String SAVE = """
            insert into carrier.layout (layout, fingerprint) values (?::jsonb, ?)
            on conflict (single) do update set layout = excluded.layout, fingerprint = excluded.fingerprint""";

    private LayoutRecord() {}

    static boolean matches(Work work, Layout wanted, Catalog catalog) {
        UUID recorded = work.first(Query.read("select fingerprint from carrier.layout"), row -> row.uuid(0));
        return fingerprint(wanted, catalog).equals(recorded);
    }

    static Layout read(Work work) {
        String json = work.first(Query.read("select layout::text from carrier.layout"), row -> row.text(0));
        try {
            return json == null ? Layout.EMPTY : Layout.fromJson(json);
        } catch (JsonProcessingException e) {
            throw new Refusal(
                    "Carrier cannot read its record of the schema. Run `delete from carrier.layout`, and it will take"
                            + " the tables as it finds them.",
                    e);
        }
    }

    static void save(Work work, Layout applied, Layout wanted) {
        work.execute(Query.of(SAVE, Bind.text(applied.toJson()), Bind.uuid(fingerprint(wanted, Catalog.read(work)))));
    }

    /** If another JVM spells records differently, that costs one comparison in full and nothing more. */
    private static UUID fingerprint(Layout wanted, Catalog catalog) {
        return UUID.nameUUIDFromBytes((wanted + "\n" + catalog).getBytes(StandardCharsets.UTF_8));
    }
}
