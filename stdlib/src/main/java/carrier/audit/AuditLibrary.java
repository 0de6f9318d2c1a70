package carrier.audit;

import static carrier.types.Scalar.INT;
import static carrier.types.Scalar.JSON;
import static carrier.types.Scalar.STRING;

import carrier.database.Work;
import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.TypeVariable;
import carrier.value.ScalarText;
import java.util.List;
import java.util.Map;

/** The {@code audit} namespace. */
public final class AuditLibrary implements Library {
    private static final List<Type> ID_TYPES = List.of(STRING, Scalar.UUID, INT);

    @Override
    public String namespace() {
        return "audit";
    }

    @Override
    public String doc() {
        return "Entries go to `carrier.audit_log`, beside those of [cruds](crud.md).";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(Builtin.of(
                        Effect.WRITE,
                        "record",
                        "Adds an entry in the caller's name, as part of the open transaction. The id is a `String`, a `UUID` or an `Int`.")
                .takes("action", STRING)
                .takes("entity", STRING)
                .takes("entity_id", TypeVariable.T)
                .takes("metadata", JSON, Map.of())
                .binds(AuditLibrary::record));
    }

    private static Body record(CallSite site) {
        if (!ID_TYPES.contains(site.type(2))) {
            site.error(
                    2,
                    "type-mismatch",
                    "expected a `String`, a `UUID` or an `Int`, found `" + site.type(2) + "`",
                    "pass the key of what was acted on");
        }
        return arguments -> {
            AuditLog.record(
                    Work.of(arguments.host()),
                    arguments.string(0),
                    arguments.string(1),
                    ScalarText.of(arguments.get(2, Object.class)),
                    arguments.get(3));
            return null;
        };
    }
}
