package carrier.library;

import carrier.types.RecordType;
import java.util.List;

/** A namespace of built-ins, such as {@code string}. */
public interface Library {
    String namespace();

    /** What the namespace is for, in Markdown. */
    String doc();

    /** Its functions. A check asks once, and only if the program uses the namespace. */
    List<Builtin> builtins();

    /** What is read with no call, as {@code request.path}. Each takes no parameter. */
    default List<Builtin> values() {
        return List.of();
    }

    /** The types that it declares, named in full as {@code auth.User}; the same instances each time. */
    default List<RecordType> types() {
        return List.of();
    }
}
