package carrier.pure;

import static carrier.types.Scalar.JSON;
import static carrier.types.Scalar.STRING;
import static carrier.types.TypeVariable.T;

import carrier.eval.Body;
import carrier.json.JsonReader;
import carrier.json.JsonWriter;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Library;
import carrier.types.Type;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import java.util.List;

/** The {@code json} namespace. */
final class JsonLibrary implements Library {
    @Override
    public String namespace() {
        return "json";
    }

    @Override
    public String doc() {
        return """
                A result `T` is the type that its place expects, as in `let order: Order = json.parse(text)`, and \
                `Json` where nothing is expected. The value is checked as a request's body is: one that does not fit \
                is a 422 that names each bad field.""";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.pure("parse", "The value that the text spells. Text that is not JSON is a 400.")
                        .takes("text", STRING)
                        .gives(T)
                        .binds(JsonLibrary::parse),
                Builtin.pure("stringify", "Compact JSON, with keys in their written order and no `@hidden` field.")
                        .takes("value", T)
                        .gives(STRING)
                        .binds(JsonLibrary::stringify),
                Builtin.pure(
                                "get",
                                "The part at a path of keys and indexes, such as `\"lines.0.sku\"`. An absent part is"
                                        + " `null` if `T` is optional or `Json`, and else a 422.")
                        .takes("value", JSON)
                        .takes("path", STRING)
                        .gives(T)
                        .binds(JsonLibrary::get),
                Builtin.pure("to", "The value as a `T`.")
                        .takes("value", JSON)
                        .gives(T)
                        .binds(JsonLibrary::to));
    }

    private static Body parse(CallSite site) {
        JsonReader reader = JsonReader.of(site.result());
        return arguments -> reader.read(arguments.string(0));
    }

    private static Body stringify(CallSite site) {
        JsonWriter writer = JsonWriter.of(site.type(0));
        return arguments -> writer.text(arguments.get(0));
    }

    private static Body get(CallSite site) {
        Type type = site.result();
        var path = Inputs.prepared(site, 1, String.class, "path", JsonPath::of);
        if (type.required() == JSON) {
            return arguments -> path.apply(arguments).follow(arguments.get(0)).value();
        }
        JsonReader reader = JsonReader.of(type);
        return arguments -> {
            JsonPath.Part part = path.apply(arguments).follow(arguments.get(0));
            if (part.value() == null && !type.isOptional()) {
                throw Failure.invalid(
                        ProblemCode.VALIDATION_FAILED,
                        List.of(new FieldError(part.path().toString(), "is required")));
            }
            return reader.convert(part.value(), part.path());
        };
    }

    private static Body to(CallSite site) {
        if (site.result().required() == JSON) {
            return arguments -> arguments.get(0);
        }
        JsonReader reader = JsonReader.of(site.result());
        return arguments -> reader.convert(arguments.get(0));
    }
}
