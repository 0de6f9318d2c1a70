package carrier.cache;

import carrier.json.JsonReader;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Failure;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads entries as the type that one call asks for, whatever type they were written as. */
final class EntryReader {
    /** A value that was found, which may be {@code null}. */
    record Hit(@Nullable Object value) {}

    private static final JsonReader ANY = JsonReader.stored(Scalar.JSON);

    private final Type asked;
    private final JsonReader reader;
    private final Map<Type, Boolean> screened = new ConcurrentHashMap<>();

    EntryReader(Type asked) {
        this.asked = asked;
        this.reader = JsonReader.stored(asked);
    }

    /** The entry's value, unless it does not fit. */
    @Nullable
    Hit of(Stamps.Entry entry) {
        try {
            return new Hit(
                    screened.computeIfAbsent(entry.type(), written -> EntryScreen.isNeeded(written, asked))
                            ? reader.convert(EntryScreen.apply(ANY.read(entry.json()), entry.type(), asked))
                            : reader.read(entry.json()));
        } catch (Failure misfit) {
            return null;
        }
    }
}
