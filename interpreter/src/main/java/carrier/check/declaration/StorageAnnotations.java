package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.names.ArgumentMatch;
import carrier.syntax.Annotation;
import carrier.types.Field;
import carrier.types.RecordType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks up the annotations that say how a model's field is stored. */
final class StorageAnnotations {
    private final Globals globals;

    StorageAnnotations(Globals globals) {
        this.globals = globals;
    }

    @Nullable
    Annotation find(Field field, String name) {
        return globals.types().records().annotationsOf(field).stream()
                .filter(annotation -> annotation.name().text().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** The arguments of an annotation, if the field has it. The first {@code required} parameters must be given. */
    @Nullable
    ArgumentMatch read(Field field, String name, int required, String... parameters) {
        Annotation annotation = find(field, name);
        if (annotation == null) {
            return null;
        }
        ArgumentMatch arguments =
                new ArgumentMatch("@" + name, List.of(parameters), annotation.arguments(), globals.diagnostics());
        arguments.require(List.of(parameters).subList(0, required), annotation.span());
        return arguments;
    }

    /** The {@code @primary} field, else {@code id}. */
    @Nullable
    Field key(RecordType model) {
        return model.fields().stream()
                .filter(field -> find(field, "primary") != null)
                .findFirst()
                .orElse(model.field("id"));
    }
}
