package carrier.check.code;

import carrier.eval.Storage;
import carrier.syntax.Name;
import carrier.types.Scalar;
import carrier.types.Type;
import java.util.HashSet;
import java.util.Set;

/** A parameter or a local, and its slot in the frame. */
final class Local {
    /** How it was introduced. */
    enum Kind {
        LET,
        VAR,
        PARAMETER,
        /** The instance in a protocol's code. */
        SELF,
        /** A name that the syntax demands, such as a loop's item, and that need not be used. */
        BINDING
    }

    final Name name;
    final Kind kind;
    final int slot;
    final Storage storage;
    /** The parameters of the procedure that its value derives from. */
    final Set<String> origins = new HashSet<>();

    Type type;
    boolean read;

    Local(Name name, Kind kind, int slot, Type type) {
        this.name = name;
        this.kind = kind;
        this.slot = slot;
        this.storage = kind == Kind.VAR && type == Scalar.STRING ? Storage.TEXT : Storage.of(type);
        this.type = type;
    }
}
