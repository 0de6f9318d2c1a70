package carrier.schema.layout;

import carrier.database.ColumnCodec;
import carrier.types.FileType;
import org.jspecify.annotations.Nullable;

/**
 * The column of a field.
 *
 * @param shape what its values must look like beyond their SQL type; empty if there is nothing more to say
 * @param defaultSql an SQL expression
 * @param identity whether the database counts it up
 * @param marksDeleted whether a row that has a value in it is soft-deleted
 * @param retired whether the field has left the program, and only its values are kept
 */
public record TableColumn(
        String name,
        @Nullable String formerName,
        String sqlType,
        String shape,
        boolean nullable,
        @Nullable String defaultSql,
        boolean identity,
        boolean marksDeleted,
        boolean retired)
        implements Renamable {

    /** The column as it stands in SQL. */
    public String sql() {
        return Names.quote(name);
    }

    public boolean holdsFiles() {
        return sqlType.equals(ColumnCodec.of(FileType.FILE).sqlType());
    }

    /** Whether its default is the tenant or the user of whoever inserts a row. */
    public boolean comesFromCaller() {
        return defaultSql != null && CallerSql.isColumnDefault(defaultSql);
    }

    /** Whether its default gives a value to the rows that are there already. */
    public boolean fillsStoredRows() {
        return defaultSql != null && !comesFromCaller();
    }

    public TableColumn formerly(@Nullable String other) {
        return new TableColumn(name, other, sqlType, shape, nullable, defaultSql, identity, marksDeleted, retired);
    }

    public TableColumn optional() {
        return new TableColumn(name, formerName, sqlType, shape, true, defaultSql, identity, marksDeleted, retired);
    }

    public TableColumn named(String other) {
        return new TableColumn(
                other, formerName, sqlType, shape, nullable, defaultSql, identity, marksDeleted, retired);
    }

    /**
     * A required column is left null in new rows, which marks them for the default that the field comes back with. In an
     * optional one null is a value, so it keeps the default that it has.
     */
    public TableColumn retire() {
        return new TableColumn(
                name, formerName, sqlType, shape, true, nullable ? defaultSql : null, false, false, true);
    }
}
