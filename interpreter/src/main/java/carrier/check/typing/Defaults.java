package carrier.check.typing;

import carrier.diagnostic.Diagnostics;
import carrier.eval.PureHost;
import carrier.eval.Routine;
import carrier.syntax.Expression;
import carrier.types.Constraint;
import carrier.types.DefaultValue;
import carrier.types.Field;
import carrier.types.Type;
import carrier.value.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The defaults of fields and parameters. One may be a record that takes others, so each is computed when first read. */
public final class Defaults {
    private static final String REPORTED = "reported";

    private final Diagnostics diagnostics;
    private final List<Lazy> all = new ArrayList<>();
    private @Nullable BiFunction<Expression, Type, Routine> compiler;

    public Defaults(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** What code with an error throws when a default runs it. It is not reported again. */
    public static Failure alreadyReported() {
        return new Failure(500, REPORTED, "This code has an error").uncatchable();
    }

    /** A constant of the field's type, which is checked and computed with the others. */
    public DefaultValue add(Field field, Expression written) {
        Lazy lazy = new Lazy(new Recipe(this, field, written));
        all.add(lazy);
        return lazy;
    }

    /** Computes them all, once every type is known. */
    public void computeAll(BiFunction<Expression, Type, Routine> constantCompiler) {
        compiler = constantCompiler;
        all.forEach(Lazy::compute);
    }

    private @Nullable Object evaluate(Field field, Expression written) {
        Object value =
                Objects.requireNonNull(compiler).apply(written, field.type()).call(new PureHost(name -> null));
        for (Constraint constraint : field.constraints()) {
            String violation = value == null ? null : constraint.violation(value);
            if (violation != null) {
                report(
                        written,
                        "the default of `" + field.name() + "` " + violation,
                        "change the default or the annotation");
            }
        }
        return value;
    }

    private void report(Expression written, String message, String help) {
        diagnostics.error("bad-default", written.span(), message, help);
    }

    private record Recipe(Defaults owner, Field field, Expression written) {}

    /** Drops its recipe once it is computed, so that a program holds on to nothing of the checker. */
    private static final class Lazy implements DefaultValue {
        private @Nullable Recipe recipe;
        private @Nullable Object value;
        private boolean started;
        private boolean computed;

        Lazy(Recipe recipe) {
            this.recipe = recipe;
        }

        @Override
        public @Nullable Object get() {
            if (!computed) {
                compute();
            }
            if (!computed) {
                throw alreadyReported();
            }
            return value;
        }

        void compute() {
            Recipe how = recipe;
            if (how == null) {
                return;
            }
            if (started) {
                how.owner.report(
                        how.written,
                        "the default of `" + how.field.name() + "` contains itself",
                        "give the field a value in it, or use `null`");
                return;
            }
            started = true;
            try {
                value = how.owner.evaluate(how.field, how.written);
                computed = true;
            } catch (Failure failure) {
                if (!failure.code().equals(REPORTED)) {
                    String why = failure.reasonOrMessage();
                    how.owner.report(
                            how.written,
                            "this default cannot be computed: " + why,
                            "a default is computed once, when the program is checked");
                }
            }
            recipe = null;
        }
    }
}
