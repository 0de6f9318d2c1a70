package carrier.pure;

import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Library;
import carrier.types.FileType;
import carrier.types.Scalar;
import carrier.value.FileLabels;
import carrier.value.FileValue;
import carrier.value.Values;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The {@code file} namespace. */
final class FileLibrary implements Library {
    @Override
    public String namespace() {
        return "file";
    }

    @Override
    public String doc() {
        return "A `File` is bytes with a `name`, a `content_type` and a `size`.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.pure("of", "A file that holds the text in UTF-8. The name loses its folders.")
                        .takes("text", Scalar.STRING)
                        .takes("name", Scalar.STRING, "file.txt")
                        .takes("content_type", Scalar.STRING, "text/plain")
                        .gives(FileType.FILE)
                        .binds(FileLibrary::of),
                Builtin.pure(
                                "text",
                                "The text of a file of up to 16 MiB in UTF-8, UTF-16, its declared charset or Windows-1252."
                                        + " Anything else is a 422 that says what the file is.")
                        .takes("file", FileType.FILE)
                        .gives(Scalar.STRING)
                        .runs(arguments -> FileText.of(Values.as(FileValue.class, arguments.get(0)))));
    }

    private static Body of(CallSite site) {
        if (site.constant(2) instanceof String type && !FileLabels.isContentType(type)) {
            site.error(2, "bad-argument", "this is not a content type", "write one such as `\"text/csv\"`");
        }
        return arguments -> FileValue.of(
                arguments.string(1), arguments.string(2), arguments.string(0).getBytes(StandardCharsets.UTF_8));
    }
}
