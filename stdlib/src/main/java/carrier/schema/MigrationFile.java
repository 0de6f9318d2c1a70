package carrier.schema;

import carrier.diagnostic.Source;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * One numbered file of SQL.
 *
 * @param name such as {@code 0001_first.sql}
 * @param sql its text with {@code \n} for every line end, so that all checkouts run the same
 * @param snapshot the layout that it leaves; a file that was written by hand has none
 */
record MigrationFile(
        long number, String name, Source sql, @Nullable Layout snapshot) {
    String path() {
        return sql.path();
    }

    /** Editors add and strip the last line end, so that is left out too. */
    String checksum() {
        try {
            byte[] text = sql.text().stripTrailing().getBytes(StandardCharsets.UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }
}
