package carrier.sql;

import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Work;
import carrier.schema.OwnTables;
import carrier.types.Scalar;
import java.util.List;

/** What the database remembers of {@code sql/}: the digest of the files that were applied, and what they made. */
public final class FolderRecord {
    public static final OwnTables TABLES = new OwnTables("sql", List.of("""
            create table carrier.sql_folder (digest text not null);
            create table carrier.sql_objects (kind text, identity text, primary key (kind, identity))
            """));

    /** The digest of a folder with no files. */
    static final String NO_FILES = "";

    private static final ColumnCodec TEXTS = ColumnCodec.of(Scalar.STRING.array());

    private FolderRecord() {}

    static String digest(Work work) {
        String digest =
                work.first(Query.read("select digest from carrier.sql_folder").asPrivileged(), row -> row.text(0));
        return digest == null ? NO_FILES : digest;
    }

    static List<DatabaseObject> objects(Work work) {
        return work.rows(
                Query.read("select kind, identity from carrier.sql_objects").asPrivileged(),
                row -> new DatabaseObject(row.text(0), row.text(1)));
    }

    static void save(Work work, String digest, List<DatabaseObject> objects) {
        work.execute(Query.script("delete from carrier.sql_folder; delete from carrier.sql_objects"));
        work.execute(Query.of(
                        "with folder as (insert into carrier.sql_folder values (?))"
                                + " insert into carrier.sql_objects select distinct * from unnest(?, ?)",
                        ColumnCodec.of(Scalar.STRING).bind(digest),
                        TEXTS.bind(objects.stream().map(DatabaseObject::kind).toList()),
                        TEXTS.bind(
                                objects.stream().map(DatabaseObject::identity).toList()))
                .asPrivileged());
    }
}
