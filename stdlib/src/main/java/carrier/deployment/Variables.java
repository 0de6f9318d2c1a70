package carrier.deployment;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.program.Program;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds every environment variable that would fail a program, before any request does. */
final class Variables {
    private Variables() {}

    /** Throws one refusal that names all the variables that are missing or wrong. It never shows a value. */
    static void check(List<Program.Variable> variables, Environment environment, boolean production) {
        Map<String, String> faults = new LinkedHashMap<>();
        for (Program.Variable variable : variables) {
            String fault = fault(variable, environment.get(variable.name()));
            if (fault != null) {
                faults.putIfAbsent(variable.name(), variable.name() + " " + fault + " (" + variable.span() + ")");
            }
        }
        if (!faults.isEmpty()) {
            throw new Refusal(String.join(", ", faults.values()) + ": set " + (faults.size() == 1 ? "it" : "them")
                    + " in the environment" + (production ? "." : " or in .env."));
        }
    }

    private static @Nullable String fault(Program.Variable variable, @Nullable String value) {
        if (value == null || (variable.integer() && value.isBlank())) {
            return variable.required() ? "is not set" : null;
        }
        return variable.integer() && !isWholeNumber(value) ? "is not a whole number" : null;
    }

    private static boolean isWholeNumber(String text) {
        try {
            Long.parseLong(text.strip());
            return true;
        } catch (NumberFormatException notANumber) {
            return false;
        }
    }
}
