package carrier.sql;

import static carrier.types.TypeVariable.T;

import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.library.Parameter;
import carrier.types.Scalar;
import java.util.List;

/** The namespace {@code sql}. */
public final class SqlLibrary implements Library {
    @Override
    public String namespace() {
        return "sql";
    }

    @Override
    public String doc() {
        return "[SQL](sql.md) that is checked against the schema. The arguments after it are its `$1`, `$2`….";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.of(Effect.READ, "list_as", "The statement's rows, each as the type.")
                        .takes(Parameter.typeName("type", T))
                        .takes("sql", Scalar.STRING)
                        .takes(Parameter.rest("args"))
                        .gives(T.array())
                        .binds(site -> RawCalls.typed(site).statement(Statement::list)),
                Builtin.of(
                                Effect.READ,
                                "one_as",
                                "The statement's one row. With none it is a 404, or `null` for a `\"T?\"`.")
                        .takes(Parameter.typeName("type", T))
                        .takes("sql", Scalar.STRING)
                        .takes(Parameter.rest("args"))
                        .gives(T)
                        .binds(site -> RawCalls.typed(site).statement(Statement::one)),
                Builtin.of(Effect.WRITE, "exec", "Runs the statement, and gives the number of rows that it changed.")
                        .takes("sql", Scalar.STRING)
                        .takes(Parameter.rest("args"))
                        .gives(Scalar.INT)
                        .binds(site -> RawCalls.untyped(site).statement(Statement::count)));
    }
}
