package carrier.http.request;

import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.RecordType;
import carrier.value.FileValue;
import carrier.value.Limits;
import carrier.value.ScalarParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What came for each field that a form declares: texts and files, in the order in which they were sent. */
public final class SentForm {
    private final RecordType type;
    private final Map<String, List<Object>> values = new HashMap<>();
    private final Map<String, String> faults = new HashMap<>();

    SentForm(RecordType type) {
        this.type = type;
    }

    static boolean takesFiles(Field field) {
        return (field.type().required() instanceof ArrayType array
                        ? array.element()
                        : field.type().required())
                == FileType.FILE;
    }

    /** The field that a sent name stands for, if a caller may set it. Many clients send `tags` as `tags[]`. */
    @Nullable
    Field field(String name) {
        Field field = type.field(name.endsWith("[]") ? name.substring(0, name.length() - 2) : name);
        return field != null && field.exposure() == Field.Exposure.OPEN ? field : null;
    }

    /** An empty text is an absent one, as in a query. */
    void add(Field field, Object value) {
        List<Object> earlier = values.computeIfAbsent(field.name(), name -> new ArrayList<>(1));
        if (earlier.size() == Limits.ARRAY_LENGTH) {
            refuse(field, "must have at most 1,048,576 items");
        } else if (!value.equals("")) {
            earlier.add(value);
        }
    }

    void refuse(Field field, String fault) {
        faults.putIfAbsent(field.name(), fault);
    }

    /** It throws {@link ScalarParser.Invalid} for a field that could not be read. */
    List<Object> of(Field field) {
        String fault = faults.get(field.name());
        if (fault != null) {
            throw new ScalarParser.Invalid(fault);
        }
        return values.getOrDefault(field.name(), List.of());
    }

    /** Texts that tell it from any other form, whatever its encoding and its boundary. */
    List<String> content() {
        List<String> texts = new ArrayList<>();
        new TreeMap<>(values).forEach((name, sent) -> {
            for (Object value : sent) {
                texts.add(name + "="
                        + (value instanceof FileValue file
                                ? String.join("\n", file.name(), file.contentType(), file.sha256())
                                : value));
            }
        });
        return texts;
    }
}
