package carrier.protocol;

import carrier.database.Work;
import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Parameter;
import carrier.model.ModelCalls;
import carrier.model.RowForm;
import carrier.program.Protocol;
import carrier.types.ArrayType;
import carrier.types.DefaultValue;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What code can call on a protocol: {@code create}, the reads of a model, and each permission. */
public final class ProtocolCalls {
    private static final Set<String> READS = Set.of("get", "find", "exists", "count", "all");

    private final Protocol protocol;

    private ProtocolCalls(Protocol protocol) {
        this.protocol = protocol;
    }

    public static List<Builtin> of(Protocol protocol) {
        ProtocolCalls calls = new ProtocolCalls(protocol);
        List<Builtin> all = new ArrayList<>(List.of(calls.create()));
        ModelCalls.reads(protocol.model()).stream()
                .filter(read -> READS.contains(read.name()))
                .map(calls::read)
                .forEach(all::add);
        protocol.permissions().stream().map(calls::permission).forEach(all::add);
        return all;
    }

    /** Code may also set the read-only and hidden fields. */
    private Builtin create() {
        List<Field> fields = new ArrayList<>(List.of(Creation.partiesField(protocol)));
        protocol.fields().forEach(column -> fields.add(column.field()));
        RowForm form = new RowForm(protocol.model(), RecordType.inline(fields));
        return Builtin.of(Effect.WRITE, "create", "Creates an instance; 403 unless the caller is a party to it.")
                .takes("values", form.type())
                .gives(protocol.type())
                .runs(arguments -> new Creation(machine(arguments), Work.of(arguments.host()))
                        .create(form.asRow(arguments.record(0))));
    }

    /** The model's call, giving instances in place of rows. */
    private Builtin read(Builtin ofRows) {
        Type rows = ofRows.result();
        Type result = rows instanceof ArrayType
                ? protocol.type().array()
                : rows.required() instanceof RecordType
                        ? rows.isOptional() ? protocol.type().optional() : protocol.type()
                        : rows;
        return new Builtin(ofRows.name(), ofRows.doc(), ofRows.effect(), ofRows.parameters(), result, site -> {
            Body body = ofRows.binder().apply(site);
            return arguments -> {
                Machine machine = machine(arguments);
                Work work = Work.of(arguments.host());
                Instance open = ofRows.name().equals("get") ? Instance.open(work, machine, arguments.get(0)) : null;
                return open != null && (work.passesParties() || Machine.isReader(open.row(), work.claims()))
                        ? open.value()
                        : shown(
                                work.readingInstances(() -> Optional.ofNullable(body.call(arguments)))
                                        .orElse(null),
                                machine,
                                work);
            };
        });
    }

    private static @Nullable Object shown(@Nullable Object found, Machine machine, Work work) {
        if (found instanceof List<?> rows) {
            return rows.stream()
                    .map(row -> machine.showRead(Values.record(row), work))
                    .toList();
        }
        return found instanceof RecordValue row ? machine.showRead(row, work) : found;
    }

    private Builtin permission(Protocol.Permission permission) {
        List<Field> parameters = permission.parameters().fields();
        Builtin.Builder signature = Builtin.of(
                        Effect.WRITE,
                        permission.name(),
                        Objects.requireNonNullElse(permission.intent(), "A permission."))
                .takes("id", Scalar.UUID);
        for (Field field : parameters) {
            DefaultValue usual = field.isRequired() ? null : () -> RecordValue.omitted(field);
            signature.takes(new Parameter(field.name(), field.type(), Parameter.Kind.VALUE, usual, null));
        }
        return signature
                .takes("version", Scalar.INT.optional(), null)
                .gives(permission.result() == Special.VOID ? protocol.type() : permission.result())
                .runs(arguments -> {
                    @Nullable Object[] values = new Object[parameters.size()];
                    Arrays.setAll(values, i -> arguments.get(i + 1));
                    Long version = arguments.optional(values.length + 1, Long.class);
                    return new PermissionCall(machine(arguments), permission, new RecordValue(values), version, false)
                            .run(Work.of(arguments.host()), arguments.get(0, UUID.class));
                });
    }

    private Machine machine(Arguments arguments) {
        return Protocols.of(arguments.host(), protocol);
    }
}
