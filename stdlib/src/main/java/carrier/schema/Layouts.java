package carrier.schema;

import carrier.database.ColumnCodec;
import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Program;
import carrier.types.ArrayType;
import carrier.types.DefaultValue;
import carrier.types.EnumType;
import carrier.types.Scalar;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Derives the layout that a program wants. */
final class Layouts {
    private Layouts() {}

    static Layout of(Program program) {
        return new Layout(program.models().stream()
                .sorted(Comparator.comparing(Model::table))
                .map(model -> table(program, model))
                .toList());
    }

    private static Table table(Program program, Model model) {
        List<TableColumn> columns = new ArrayList<>();
        List<Rule> rules = new ArrayList<>();
        rules.add(
                new Rule.PrimaryKey(Names.primaryKey(model.table()), model.key().name()));
        for (Column column : model.columns()) {
            ColumnCodec codec = ColumnCodec.of(column.type());
            columns.add(column(column, codec));
            if (itemType(codec) instanceof EnumType type) {
                List<String> variants = type.variantNames().stream().sorted().toList();
                rules.add(new Rule.Variants(
                        Names.check(model.table(), column.name()), column.name(), codec.isArray(), variants));
            }
            Column.Parent parent = column.parent();
            if (parent != null) {
                String name = Names.foreignKey(model.table(), column.name());
                rules.add(new Rule.ForeignKey(name, column.name(), parent(program, parent), parent.cascade()));
            }
        }
        rules.addAll(Indexes.of(model, program.crudsOf(model)));
        return new Table(model.table(), model.name(), model.formerTable(), columns, rules, false);
    }

    private static TableColumn column(Column column, ColumnCodec codec) {
        return new TableColumn(
                column.name(),
                column.formerName(),
                codec.sqlType(),
                Shapes.of(codec),
                column.type().isOptional(),
                defaultSql(column, codec),
                column.purpose() == Column.Purpose.KEY && column.type() == Scalar.INT,
                false);
    }

    /** The runtime gives every value itself. A default serves the rows that are there, an older program, and plain SQL. */
    private static @Nullable String defaultSql(Column column, ColumnCodec codec) {
        return switch (column.purpose()) {
            case CREATED_AT, UPDATED_AT -> "now()";
            case VERSION -> "1";
            case KEY -> column.type() == Scalar.UUID ? "gen_random_uuid()" : null;
            case DELETED_AT -> null;
            case DATA -> {
                DefaultValue value = column.field().defaultValue();
                String text = value == null ? null : codec.text(value.get());
                yield text == null ? null : SqlText.literal(text) + "::" + codec.sqlType();
            }
        };
    }

    /** The type of the column's values, or of its elements if it is an SQL array. */
    private static Type itemType(ColumnCodec codec) {
        Type type = codec.type().required();
        return codec.isArray() ? ((ArrayType) type).element().required() : type;
    }

    private static Rule.Parent parent(Program program, Column.Parent parent) {
        if (parent.isUser()) {
            return Rule.Parent.USER;
        }
        Model model = program.models().stream()
                .filter(candidate -> candidate.name().equals(parent.model()))
                .findFirst()
                .orElseThrow();
        return Rule.Parent.model(model.table(), model.key().name());
    }
}
