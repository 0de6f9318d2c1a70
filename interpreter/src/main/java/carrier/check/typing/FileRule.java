package carrier.check.typing;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.RecordType;
import carrier.types.Type;

/** Refuses a {@code File} where it would have to come back from JSON, which holds none of its bytes. */
public final class FileRule {
    public static final String STORE = "store the file in a model, and pass the row's id";
    public static final String UPLOAD = "take the file in a route with `input form`";
    public static final String DESCRIBE =
            "use a type without it; its JSON reads as `{ name: String  content_type: String  size: Int }`";

    private FileRule() {}

    /** The place is named as in "a job's payload". */
    public static void refuse(Type type, String place, String help, Span span, Diagnostics diagnostics) {
        if (TypeParts.holdsFile(type)) {
            report(type, place, help, span, diagnostics);
        }
    }

    /** A request does not set the fields that are read-only, so those may be files. */
    public static void refuseInRequest(Type type, Span span, Diagnostics diagnostics) {
        if (TypeParts.innermost(type) == FileType.FILE
                || TypeParts.any(
                        type,
                        part -> part instanceof RecordType record
                                && record.fields().stream()
                                        .anyMatch(field -> field.exposure() == Field.Exposure.OPEN
                                                && TypeParts.innermost(field.type()) == FileType.FILE))) {
            report(type, "this input", UPLOAD, span, diagnostics);
        }
    }

    private static void report(Type type, String place, String help, Span span, Diagnostics diagnostics) {
        String holder = TypeParts.innermost(type) == FileType.FILE ? "" : ", as `" + type + "` does";
        diagnostics.error("file-in-json", span, place + " is JSON, so it cannot hold a `File`" + holder, help);
    }
}
