package carrier.schema.layout;

import carrier.database.Authority;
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
public final class Layouts {
    private Layouts() {}

    public static Layout of(Program program) {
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
            columns.add(column(model, column, codec));
            if (itemType(codec) instanceof EnumType type) {
                List<String> variants = type.variantNames().stream().sorted().toList();
                rules.add(new Rule.Variants(
                        Names.check(model.table(), column.name()), column.name(), codec.isArray(), variants));
            }
            rules.addAll(References.of(program, model, column));
        }
        rules.addAll(Indexes.of(program, model));
        rules.addAll(security(program, model));
        return new Table(model.table(), model.name(), model.formerTable(), columns, rules, false);
    }

    private static TableColumn column(Model model, Column column, ColumnCodec codec) {
        return new TableColumn(
                column.name(),
                column.formerName(),
                codec.sqlType(),
                Shapes.of(codec),
                column.type().isOptional(),
                column.fromToken() ? callerDefault(model, column, codec) : defaultSql(column, codec),
                column.purpose() == Column.Purpose.KEY && column.type() == Scalar.INT,
                column.purpose() == Column.Purpose.DELETED_AT,
                false);
    }

    private static String callerDefault(Model model, Column column, ColumnCodec codec) {
        String setting = column.equals(RowSecurity.tenant(model)) ? CallerSql.TENANT : CallerSql.USER;
        return CallerSql.columnDefault(setting, codec.sqlType());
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

    private static List<Rule> security(Program program, Model model) {
        Access access = Accesses.of(program, model);
        if (access == null) {
            return model.ofProtocol()
                    ? List.of(new Rule.Enforcement(Rule.Enforcement.NAME), new Rule.Readers(Rule.Readers.NAME))
                    : List.of();
        }
        List<Rule> rules = new ArrayList<>(
                List.of(new Rule.Enforcement(Rule.Enforcement.NAME), new Rule.Policies(Rule.Policies.NAME, access)));
        if (access.owner() != null) {
            rules.add(new Rule.FixedOwner(Authority.OWNER_TRIGGER, access.owner()));
        }
        rules.addAll(Finders.of(program, model).rules());
        return rules;
    }
}
