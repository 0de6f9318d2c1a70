package carrier.generate;

import carrier.http.Language;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.types.RecordType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The authoring guide: the whole language in one text, for whoever writes Carrier with no manual at hand. */
public final class Guide {
    private Guide() {}

    /** The written part, and then every built-in as it is declared. */
    public static String text() {
        StringBuilder text = new StringBuilder(written());
        for (Library library : Language.libraries()) {
            text.append('\n');
            String prefix = library.namespace() + ".";
            for (Builtin value : library.values()) {
                line(text, prefix + value.name() + ": " + value.result(), value);
            }
            for (Builtin builtin : library.builtins()) {
                line(text, prefix + Signatures.of(builtin), builtin);
            }
            for (RecordType type : library.types()) {
                text.append("- `type " + type + " " + TypeOutline.fields(type) + "`\n");
            }
        }
        return text.toString();
    }

    private static void line(StringBuilder text, String signature, Builtin builtin) {
        String meaning = Signatures.meaning(builtin).replace('\n', ' ').replaceAll("\\[([^]]*)]\\([\\w.#-]+\\)", "$1");
        text.append("- `" + signature + "`" + (builtin.effect() == Effect.PURE ? " " : " ! ") + meaning + "\n");
    }

    private static String written() {
        try (InputStream resource = Objects.requireNonNull(Guide.class.getResourceAsStream("guide.md"))) {
            return new String(resource.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
