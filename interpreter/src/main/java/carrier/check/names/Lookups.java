package carrier.check.names;

import carrier.diagnostic.Span;
import carrier.library.Builtin;
import carrier.library.Parameter;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * Hears where the checker looks for each name, found or not, so that an editor needs no resolver of its own. Of two
 * lookups at one place, the later is the more exact. What has to be built for a call is built only if it is wanted.
 */
public interface Lookups {
    Lookups NONE = new Lookups() {};

    /** Whether a body, or a whole route, may stay unchecked. The diagnostics and the program are then of no use. */
    default boolean skips(Span body) {
        return false;
    }

    default boolean wants(Span place) {
        return false;
    }

    /** A name where only one kind of declaration may stand. */
    default void declaration(Name name, Class<? extends Declaration> kind) {}

    default void type(Name name) {}

    /** A bare name in code, with the locals in sight, innermost first. */
    default void value(Expression.Reference reference, Map<Name, Type> locals) {}

    /** A bare name that is a whole statement. */
    default void statement(Expression.Reference reference) {}

    /** A local, where it is declared or read, with its type there. */
    default void local(Span place, Name declared, Type type) {}

    /** A field or a parameter, where it is declared. */
    default void declared(Field field) {}

    default void field(Name name, RecordType owner) {}

    default void variant(String name, Span place, EnumType owner) {}

    /** What follows the dot after a namespace, a model, a client or an enum. */
    default void member(Name name, String owner, Collection<Builtin> functions, Collection<Builtin> values) {}

    /** The arguments of a call, with the number of the parameter that each value is for. */
    default void arguments(
            Expression.Call call, String callee, List<Parameter> parameters, Map<Integer, Expression> given) {}
}
