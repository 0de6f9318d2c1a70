package carrier.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entry in a protocol's braces, other than a field. The checker reports those that are repeated. */
public sealed interface ProtocolEntry {
    Name name();

    /** {@code parties { a: expression  b }}, {@code filters { }} and the like. */
    record Section(Name name, List<Setting> settings) implements ProtocolEntry {}

    /** {@code states { initial a  b  final c }}. */
    record States(Name name, List<State> states) implements ProtocolEntry {}

    record State(Name name, boolean initial, boolean isFinal) {}

    /** {@code create: internal}. */
    record Create(Name name, Expression value) implements ProtocolEntry {}

    /** {@code init { }}. */
    record Init(Name name, Statement.Block body) implements ProtocolEntry {}

    /** {@code permission name(parameters) by a or b in x, y -> Result { }}. With no {@code in} it has no states. */
    record Permission(
            @Nullable String intent,
            Name name,
            List<Annotation> annotations,
            List<Member.Field> parameters,
            List<List<Mention>> by,
            List<Name> states,
            @Nullable TypeSyntax result,
            Statement.Block body)
            implements ProtocolEntry {}

    /** {@code party} or {@code not party}. Those of one list are joined by {@code and}, and the lists by {@code or}. */
    record Mention(Name party, boolean negated) {}

    /** {@code deadline time in x, y { }}. */
    record Deadline(Name name, Expression time, List<Name> states, Statement.Block body) implements ProtocolEntry {}

    /** An entry that did not parse, and was reported. */
    record Broken(Name name) implements ProtocolEntry {}
}
