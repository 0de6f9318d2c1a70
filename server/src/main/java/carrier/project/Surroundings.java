package carrier.project;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a process was started with.
 *
 * @param variables the process's own, without those of {@code .env}
 */
public record Surroundings(Environment variables, boolean production) {
    private static final String MODE = "CARRIER_ENV";

    /** Production is chosen by the flag or by {@code CARRIER_ENV}. */
    public static Surroundings of(Environment variables, boolean productionFlag) {
        return new Surroundings(variables, productionFlag || isProduction(variables.get(MODE)));
    }

    /**
     * The variables that a program sees: the process's, and outside production those of {@code .env} that it lacks.
     *
     * @throws Refusal if {@code .env} is malformed
     */
    public Environment environment(Snapshot snapshot) {
        if (production) {
            return variables;
        }
        Map<String, String> file = snapshot.dotEnv();
        if (variables.get(MODE) == null && isProduction(file.get(MODE))) {
            throw new Refusal(MODE + "=production cannot stand in .env, which production does not read;"
                    + " set it in the environment, or pass --production.");
        }
        return name -> {
            String value = variables.get(name);
            return value != null ? value : file.get(name);
        };
    }

    private static boolean isProduction(@Nullable String mode) {
        return mode != null && mode.strip().equalsIgnoreCase("production");
    }
}
