package carrier.syntax;

import java.util.List;

/** An entry of a {@code service}, {@code auth} or {@code role}, or of a block in one of them or in a {@code crud}. */
public sealed interface Setting {
    Name name();

    /** {@code name: value}. */
    record Value(Name name, Expression value) implements Setting {}

    /** {@code name { entries }}. */
    record Section(Name name, List<Setting> entries) implements Setting {}

    /** {@code header "name": value}. */
    record Header(Name name, Expression.Text key, Expression value) implements Setting {}

    /** A word on its own, as in {@code searchable { title body }}. */
    record Word(Name name) implements Setting {}
}
