package carrier.library;

import static carrier.types.Scalar.INT;
import static carrier.types.Scalar.JSON;
import static carrier.types.Scalar.STRING;

import carrier.eval.Arguments;
import carrier.eval.Environment;
import carrier.types.Special;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import org.jspecify.annotations.Nullable;

/** The built-ins that belong to no namespace. */
public final class CoreFunctions {
    public static final Builtin FAIL = Builtin.pure("fail", "Ends the request with a problem.")
            .takes("code", STRING)
            .takes("message", STRING)
            .takes("status", INT.optional(), null)
            .takes("details", JSON, null)
            .gives(Special.NEVER)
            .binds(site -> {
                if (site.constant(2) instanceof Long status && !isErrorStatus(status)) {
                    site.error(
                            2,
                            "bad-status",
                            "a problem's status must be from 400 to 599",
                            "for a success, use `response.status`");
                }
                if (site.constant(2) instanceof Long status) {
                    site.answers(status.intValue());
                } else if (site.constant(0) instanceof String code) {
                    site.answers(usualStatus(code));
                }
                return CoreFunctions::fail;
            });

    public static final Builtin ENV = Builtin.pure("env", "An environment variable, or the default if it is unset.")
            .takes("name", STRING)
            .takes("default", STRING, null)
            .gives(STRING)
            .runs(arguments -> orDefault(variable(arguments), arguments));

    public static final Builtin ENV_INT = Builtin.pure(
                    "env_int", "An environment variable as a whole number, or the default if it is unset or empty.")
            .takes("name", STRING)
            .takes("default", INT, null)
            .gives(INT)
            .runs(CoreFunctions::integerVariable);

    private CoreFunctions() {}

    private static boolean isErrorStatus(long status) {
        return status >= 400 && status <= 599;
    }

    private static int usualStatus(String code) {
        ProblemCode known = ProblemCode.named(code);
        return (known == null ? ProblemCode.BAD_REQUEST : known).status();
    }

    private static Object fail(Arguments arguments) {
        String code = arguments.string(0);
        Long status = arguments.optional(2, Long.class);
        if (status == null) {
            status = (long) usualStatus(code);
        } else if (!isErrorStatus(status)) {
            throw Failure.internal("The status of `fail` is " + status + ", and must be from 400 to 599");
        }
        throw new Failure(status.intValue(), code, arguments.string(1)).withDetails(arguments.get(3));
    }

    private static Object integerVariable(Arguments arguments) {
        String text = variable(arguments);
        try {
            return orDefault(text == null || text.isBlank() ? null : Long.valueOf(text.strip()), arguments);
        } catch (NumberFormatException notANumber) {
            throw Failure.internal("the environment variable " + arguments.string(0) + " is not a whole number");
        }
    }

    private static @Nullable String variable(Arguments arguments) {
        return arguments.host().service(Environment.class).get(arguments.string(0));
    }

    private static Object orDefault(@Nullable Object value, Arguments arguments) {
        Object result = value != null ? value : arguments.get(1);
        if (result == null) {
            throw Failure.internal("the environment variable " + arguments.string(0) + " is not set");
        }
        return result;
    }
}
