package carrier.sql;

import static carrier.types.TypeVariable.T;

import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.library.Parameter;
import carrier.types.Scalar;
import java.util.List;

/** The namespace {@code db}. */
public final class DbLibrary implements Library {
    @Override
    public String namespace() {
        return "db";
    }

    @Override
    public String doc() {
        return "Calls of the database's functions, such as those in [`sql/`](sql.md#the-sql-folder).";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                call("fn_scalar_as", "The function's result, as the type.")
                        .gives(T)
                        .binds(site -> RawCalls.typed(site).function(Statement::one)),
                call("fn_list_as", "The function's rows, each as the type.")
                        .gives(T.array())
                        .binds(site -> RawCalls.typed(site).function(Statement::list)));
    }

    private static Builtin.Builder call(String name, String doc) {
        return Builtin.of(Effect.READ, name, doc)
                .takes(Parameter.typeName("type", T))
                .takes("function", Scalar.STRING)
                .takes(Parameter.rest("args"));
    }
}
