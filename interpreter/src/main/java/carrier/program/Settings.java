package carrier.program;

import carrier.diagnostic.Refusal;
import carrier.diagnostic.Span;
import carrier.eval.Environment;
import carrier.eval.PureHost;
import carrier.eval.Routine;
import carrier.value.Failure;
import carrier.value.Values;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a declaration, as pure code over the environment. Each getter evaluates its setting, gives
 * {@code null} if it is not written, and throws a {@link Refusal} if it fails, as for an unset variable.
 */
public record Settings(Map<String, Setting> byName) {
    /** One setting's code, and the place of its value. */
    public record Setting(Routine value, Span span) {}

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    public @Nullable String string(String name, Environment environment) {
        return (String) evaluate(name, environment);
    }

    public @Nullable Long integer(String name, Environment environment) {
        return (Long) evaluate(name, environment);
    }

    public @Nullable Boolean bool(String name, Environment environment) {
        return (Boolean) evaluate(name, environment);
    }

    /** A list of strings; empty if it is not written. */
    public List<String> strings(String name, Environment environment) {
        Object value = evaluate(name, environment);
        return value == null
                ? List.of()
                : Values.list(value).stream().map(Values::string).toList();
    }

    /** Refuses a written setting's value, with a complaint such as "must be between 0 and 65535". */
    public Refusal refuse(String name, String complaint) {
        Span span = Objects.requireNonNull(byName.get(name)).span();
        return new Refusal("The setting `" + name + "` at " + span + " " + complaint + ".");
    }

    private @Nullable Object evaluate(String name, Environment environment) {
        Setting setting = byName.get(name);
        try {
            return setting == null ? null : setting.value().call(new PureHost(environment));
        } catch (Failure failure) {
            throw refuse(name, "has no value: " + failure.reasonOrMessage());
        }
    }
}
