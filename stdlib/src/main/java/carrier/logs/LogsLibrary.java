package carrier.logs;

import carrier.database.Work;
import carrier.eval.Arguments;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.types.Scalar;
import carrier.value.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code logs} namespace. */
public final class LogsLibrary implements Library {
    @Override
    public String namespace() {
        return "logs";
    }

    @Override
    public String doc() {
        return """
                Each call writes one entry to [the log](observability.md#the-log), which masks fields that are named \
                like secrets.""";
    }

    @Override
    public List<Builtin> builtins() {
        return Arrays.stream(Log.Level.values()).map(LogsLibrary::atLevel).toList();
    }

    private static Builtin atLevel(Log.Level level) {
        return Builtin.of(Effect.LOG, level.label(), "Writes an entry at the level `" + level.label() + "`.")
                .takes("message", Scalar.STRING)
                .takes("fields", Scalar.JSON, Map.of())
                .runs(arguments -> {
                    write(level, arguments);
                    return null;
                });
    }

    private static void write(Log.Level level, Arguments arguments) {
        Work work = Work.of(arguments.host());
        work.service(Log.class)
                .write(level, arguments.string(0), work.requestId(), work.trace(), fields(arguments.get(1)));
    }

    /** Whoever reads the log can rely on {@code fields} being an object. */
    private static Map<String, ?> fields(@Nullable Object json) {
        if (json instanceof Map<?, ?>) {
            return Values.map(json);
        }
        return json == null ? Map.of() : Map.of("value", json);
    }
}
