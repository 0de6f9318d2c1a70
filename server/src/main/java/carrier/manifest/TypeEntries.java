package carrier.manifest;

import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.OptionalType;
import carrier.types.RecordType;
import carrier.types.Type;
import java.util.stream.Collectors;

/** Describes fields and types. */
final class TypeEntries {
    private TypeEntries() {}

    static Entry field(Field field) {
        return Entry.declared(field.name(), field.intent(), field.span())
                .with("type", spell(field.type()))
                .with("required", field.isRequired());
    }

    /** A type as a program writes it. Unlike a diagnostic's spelling, it leaves out no field of an inline record. */
    static String spell(Type type) {
        if (type instanceof OptionalType optional) {
            return spell(optional.inner()) + "?";
        }
        if (type instanceof ArrayType array) {
            return spell(array.element()) + "[]";
        }
        if (type instanceof MapType map) {
            return "Map<" + spell(map.value()) + ">";
        }
        return type instanceof RecordType record && record.name() == null ? spellUnnamed(record) : type.toString();
    }

    private static String spellUnnamed(RecordType record) {
        RecordType whole = record.partialOf();
        if (whole != null) {
            return "Partial<" + spell(whole) + ">";
        }
        return record.fields().isEmpty()
                ? "{}"
                : record.fields().stream()
                        .map(field -> field.name() + ": " + spell(field.type()))
                        .collect(Collectors.joining(", ", "{ ", " }"));
    }
}
