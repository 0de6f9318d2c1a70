package carrier.library;

import carrier.eval.Body;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.ProblemCode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A built-in function, declared once with its signature, its effect, its doc and its body.
 *
 * <pre>{@code
 * Builtin.pure("first", "The first item, or `null`.")
 *         .takes("items", T.array())
 *         .gives(T.optional())
 *         .runs(arguments -> arguments.list(0).isEmpty() ? null : arguments.list(0).get(0))
 * }</pre>
 *
 * @param binder makes the body for one call, while the program is checked; it may report errors on the call
 */
public record Builtin(
        String name,
        String doc,
        Effect effect,
        List<Parameter> parameters,
        Type result,
        Function<CallSite, Body> binder) {

    public static Builder pure(String name, String doc) {
        return of(Effect.PURE, name, doc);
    }

    public static Builder of(Effect effect, String name, String doc) {
        return new Builder(effect, name, doc);
    }

    /** Collects a signature. */
    public static final class Builder {
        private final Effect effect;
        private final String name;
        private final String doc;
        private final List<Parameter> parameters = new ArrayList<>();
        private final List<ProblemCode> problems = new ArrayList<>();
        private Type result = Special.VOID;

        private Builder(Effect effect, String name, String doc) {
            this.effect = effect;
            this.name = name;
            this.doc = doc;
        }

        public Builder takes(String parameter, Type type) {
            return takes(Parameter.required(parameter, type));
        }

        public Builder takes(String parameter, Type type, @Nullable Object defaultValue) {
            return takes(Parameter.optional(parameter, type, defaultValue));
        }

        public Builder takes(Parameter parameter) {
            parameters.add(parameter);
            return this;
        }

        public Builder gives(Type type) {
            result = type;
            return this;
        }

        /** Problems that a caller of the service should expect, and that OpenAPI so lists. */
        public Builder mayFail(ProblemCode... codes) {
            problems.addAll(List.of(codes));
            return this;
        }

        /** Ends with a body that serves every call. */
        public Builtin runs(Body body) {
            return binds(site -> body);
        }

        /** Ends with a way to make a body that knows its call's types and literals. */
        public Builtin binds(Function<CallSite, Body> binder) {
            return new Builtin(name, doc, effect, List.copyOf(parameters), result, site -> {
                problems.forEach(problem -> site.answers(problem.status()));
                return binder.apply(site);
            });
        }
    }
}
