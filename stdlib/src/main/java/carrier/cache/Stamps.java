package carrier.cache;

import static java.nio.charset.StandardCharsets.US_ASCII;

import carrier.diagnostic.Diagnostic;
import carrier.program.Model;
import carrier.program.Obligation;
import carrier.program.Program;
import carrier.types.ArrayType;
import carrier.types.DistinctType;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.OptionalType;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.value.Sha256;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An entry is a stamp followed by JSON. The stamp is a digest of the value's type and of all that the program declares,
 * so a program knows the type of each entry that it can read, and recognises no entry of another shape.
 */
final class Stamps {
    /** A type that one call stores or reads. */
    record Use(Type type) implements Obligation {
        @Override
        public List<Diagnostic> faults() {
            return List.of();
        }
    }

    /** An entry whose stamp is known, with the type that it was written as. */
    @SuppressWarnings("ArrayRecordComponent") // It is neither changed nor compared.
    record Entry(Type type, byte[] json) {}

    private static final int LENGTH = 16;

    private final Map<Type, String> stamps = new HashMap<>();
    private final Map<String, Type> types = new HashMap<>();

    Stamps(Program program) {
        List<Use> uses = program.obligations(Use.class);
        String declared = uses.isEmpty() ? "" : declarations(program);
        for (Use use : uses) {
            String stamp = Sha256.hex(declared, shape(use.type)).substring(0, LENGTH);
            stamps.put(use.type, stamp);
            types.put(stamp, use.type);
        }
    }

    byte[] stamp(Entry entry) {
        byte[] stamp = Objects.requireNonNull(stamps.get(entry.type)).getBytes(US_ASCII);
        byte[] stored = Arrays.copyOf(stamp, LENGTH + entry.json.length);
        System.arraycopy(entry.json, 0, stored, LENGTH, entry.json.length);
        return stored;
    }

    @Nullable
    Entry recognise(byte[] stored) {
        Type type = stored.length < LENGTH ? null : types.get(new String(stored, 0, LENGTH, US_ASCII));
        return type == null ? null : new Entry(type, Arrays.copyOfRange(stored, LENGTH, stored.length));
    }

    private static String declarations(Program program) {
        Stream<Type> records = Stream.concat(
                program.types().stream(), program.models().stream().map(Model::type));
        return Sha256.hex(Stream.of(records.toList(), program.enums(), program.unions(), program.distincts())
                .<Type>flatMap(List::stream)
                .map(Stamps::shape)
                .sorted()
                .toArray(String[]::new));
    }

    private static String shape(Type type) {
        return shape(type, new ArrayList<>());
    }

    private static String shape(Type type, List<RecordType> seen) {
        if (type instanceof OptionalType optional) {
            return shape(optional.inner(), seen) + "?";
        }
        if (type instanceof ArrayType array) {
            return shape(array.element(), seen) + "[]";
        }
        if (type instanceof MapType map) {
            return "Map<" + shape(map.value(), seen) + ">";
        }
        if (type instanceof EnumType enumeration) {
            return enumeration.name() + enumeration.variantNames();
        }
        if (type instanceof UnionType union) {
            return union.records().stream()
                    .map(record -> fields(record, seen))
                    .collect(Collectors.joining("|", "<", ">"));
        }
        if (type instanceof DistinctType distinct) {
            return distinct + "=" + distinct.base();
        }
        return type instanceof RecordType record ? fields(record, seen) : type.toString();
    }

    private static String fields(RecordType record, List<RecordType> seen) {
        if (seen.contains(record)) {
            return "#" + seen.indexOf(record);
        }
        seen.add(record);
        StringJoiner fields = new StringJoiner(",", Objects.requireNonNullElse(record.name(), "") + "{", "}");
        for (Field field : record.fields()) {
            fields.add(field.name() + (field.isHidden() ? "@hidden:" : ":") + shape(field.readType(), seen));
        }
        return fields.toString();
    }
}
