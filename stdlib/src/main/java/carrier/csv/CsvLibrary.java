package carrier.csv;

import carrier.library.Builtin;
import carrier.library.Library;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.TypeVariable;
import java.util.List;

/** The {@code csv} namespace. */
public final class CsvLibrary implements Library {
    @Override
    public String namespace() {
        return "csv";
    }

    @Override
    public String doc() {
        return "A row `T` is a record of scalars and enums. [CSV](csv.md) says how files and cells are read.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.pure(
                                "parse",
                                "The rows below the header. A bad or ambiguous cell is a 422 that names its row and column.")
                        .takes("text", Scalar.STRING)
                        .gives(TypeVariable.T.array())
                        .binds(site -> {
                            RecordType row = RowTypes.read(site);
                            return arguments ->
                                    RowReader.read(row, arguments.string(0), arguments.host()::checkDeadline);
                        }),
                Builtin.pure(
                                "stringify",
                                "RFC 4180 with a header line and no `@hidden` field. Text that a spreadsheet would run gets a leading `'`.")
                        .takes("rows", TypeVariable.T.array())
                        .gives(Scalar.STRING)
                        .binds(site -> {
                            RecordType row = RowTypes.written(site);
                            return arguments ->
                                    RowWriter.write(row, arguments.list(0), arguments.host()::checkDeadline);
                        }));
    }
}
