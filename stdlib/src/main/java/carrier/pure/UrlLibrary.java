package carrier.pure;

import static carrier.types.Scalar.STRING;

import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Library;
import carrier.types.TypeVariable;
import java.util.List;

/** The {@code url} namespace. */
final class UrlLibrary implements Library {

    @Override
    public String namespace() {
        return "url";
    }

    @Override
    public String doc() {
        return "Every byte of UTF-8 but ASCII letters, digits and `-._~` becomes `%XX`, so a space is `%20`.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.pure("encode", "The text as one segment of a path, or one value of a query.")
                        .takes("text", STRING)
                        .gives(STRING)
                        .runs(arguments -> UrlEncoding.encode(arguments.string(0))),
                Builtin.pure(
                                "query",
                                "The fields as `a=1&b=2`, with no `?`. An array repeats its name, and `null` and"
                                        + " `@hidden` fields are left out.")
                        .takes("record", new TypeVariable("T", TypeVariable.Bound.RECORD))
                        .gives(STRING)
                        .binds(UrlLibrary::query));
    }

    private static Body query(CallSite site) {
        Pairs pairs = Pairs.of(site, 0);
        return arguments -> pairs.query(arguments.get(0));
    }
}
