package carrier.check.code;

import carrier.check.names.RoleNames;
import carrier.check.typing.TypeParts;
import carrier.eval.ArrayBuild;
import carrier.eval.Concatenation;
import carrier.eval.MapBuild;
import carrier.eval.Node;
import carrier.syntax.Expression;
import carrier.syntax.Expression.Entry;
import carrier.syntax.Expression.RecordLiteral;
import carrier.syntax.Name;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.Parties;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Checks a record literal that stands where a map or {@code Json} is expected. */
final class MapLiterals {
    private final Context context;
    private final Expressions expressions;

    MapLiterals(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    Typed literal(RecordLiteral literal, Type wanted) {
        Type hint = wanted instanceof MapType map ? map.value() : Scalar.JSON;
        List<Expression> values = literal.entries().stream()
                .filter(entry -> entry.key() != null)
                .map(Entry::value)
                .toList();
        Alternatives.Joined joined = TypeParts.isOpen(hint)
                ? expressions.alternatives().join(values, hint)
                : new Alternatives.Joined(
                        values.stream()
                                .map(value ->
                                        wanted.equals(Parties.TYPE) ? claim(value) : expressions.check(value, hint))
                                .toList(),
                        hint);
        if (joined.type() == Special.UNKNOWN) {
            return Typed.UNKNOWN;
        }
        Type type = wanted == Scalar.JSON || wanted.equals(Parties.TYPE) ? wanted : new MapType(joined.type());
        if (wanted.equals(Parties.TYPE)) {
            literal.entries().forEach(this::checkRoles);
        }
        Iterator<Node> nodes = joined.nodes().iterator();
        List<MapBuild.Entry> entries = new ArrayList<>();
        for (Entry entry : literal.entries()) {
            entries.add(
                    entry.key() != null
                            ? new MapBuild.Entry(entry.key().text(), nodes.next())
                            : new MapBuild.Entry(null, spread(entry.value(), type)));
        }
        return new Typed(new MapBuild(entries), type);
    }

    /** Reports a role that the program does not declare. */
    private void checkRoles(Entry claim) {
        if (claim.key() == null || !claim.key().text().equals("roles")) {
            return;
        }
        for (Expression value :
                claim.value() instanceof Expression.ArrayLiteral list ? list.items() : List.of(claim.value())) {
            if (value instanceof Expression.Text role) {
                RoleNames.check(
                        new Name(role.value(), role.span()), context.globals.symbols(), context.globals.diagnostics());
            }
        }
    }

    /** The values of one claim of a party. One text or id stands for a list of one. */
    private Node claim(Expression written) {
        Type list = Scalar.STRING.array();
        Typed typed = expressions.value(written, written instanceof Expression.ArrayLiteral ? list : null);
        Type type = typed.type().required();
        if (type != Scalar.STRING && type != Scalar.UUID) {
            return expressions.coerce(written, typed, list);
        }
        return ArrayBuild.of(List.of(
                new Concatenation(List.of(expressions.present(written, typed).node()), written.span())));
    }

    /** A map of the same values; into {@code Json}, any record or map. */
    private Node spread(Expression source, Type into) {
        Typed typed = expressions.present(source, expressions.value(source, null));
        if (into == Scalar.JSON
                && !(typed.type() instanceof RecordType || typed.type() instanceof MapType || typed.isUnknown())) {
            String help = typed.type() == Scalar.JSON
                    ? "make it a map first, as in `let fields: Map<Json> = json.to(value)`"
                    : "only a record or a map can be spread";
            return context.error("type-mismatch", source.span(), "`" + typed.type() + "` has no fields to spread", help)
                    .node();
        }
        return expressions.coerce(source, typed, into);
    }
}
