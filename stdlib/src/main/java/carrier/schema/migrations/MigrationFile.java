package carrier.schema.migrations;

import carrier.diagnostic.Source;
import carrier.schema.layout.Layout;
import carrier.value.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * One numbered file of SQL.
 *
 * @param name such as {@code 0001_first.sql}
 * @param sql its text with {@code \n} for every line end, so that all checkouts run the same
 * @param snapshot the layout that it leaves; a file that was written by hand has none
 */
public record MigrationFile(
        long number, String name, Source sql, @Nullable Layout snapshot) {
    public String path() {
        return sql.path();
    }

    /** Editors add and strip the last line end, so that is left out too. */
    public String checksum() {
        return Sha256.hex(sql.text().stripTrailing());
    }
}
