package carrier.check.declaration;

import carrier.check.typing.TypeParts;
import carrier.diagnostic.Diagnostics;
import carrier.program.Column;
import java.util.List;

/** Says where a model can keep a file: in a column of its own, whose bytes go with the row. */
final class FileColumns {
    private FileColumns() {}

    static void check(List<Column> columns, boolean ofProtocol, Diagnostics diagnostics) {
        for (Column column : columns) {
            if (!TypeParts.holdsFile(column.type())) {
                continue;
            }
            if (ofProtocol) {
                diagnostics.error(
                        "bad-column",
                        column.field().span(),
                        "a protocol's field cannot hold a file",
                        "keep the file in a model that `@belongs_to` the protocol");
            } else if (!column.isFile()) {
                diagnostics.error(
                        "bad-column",
                        column.field().span(),
                        "`" + column.name() + "` is `" + column.type()
                                + "`, and only a `File` or a `File?` can be stored",
                        "give each file a field of its own, or a row in a model that `@belongs_to` this one");
            } else if (column.field().defaultValue() != null) {
                diagnostics.error(
                        "bad-column",
                        column.field().span(),
                        "a stored file cannot have a default",
                        "remove it; a `File?` is `null` until it is set");
            }
        }
    }
}
