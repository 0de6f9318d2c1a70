package carrier.manifest;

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
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes fields and types. */
final class TypeEntries {
    private TypeEntries() {}

    static Entry field(Field field) {
        Entry entry = Entry.declared(field.name(), field.intent(), field.span())
                .with("type", spell(field.type()))
                .with("required", field.isRequired());
        return field.via() == null ? entry : entry.with("via", field.via().toString());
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
            return map.party() ? map.toString() : "Map<" + spell(map.value()) + ">";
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

    /** The enums of both kinds. */
    static List<Entry> enums(Program program) {
        return Stream.concat(
                        program.enums().stream().map(TypeEntries::enumeration),
                        program.unions().stream().map(TypeEntries::union))
                .toList();
    }

    private static Entry enumeration(EnumType type) {
        return Entry.declared(type.name(), type.intent(), type.span()).with("variants", type.variantNames());
    }

    private static Entry union(UnionType type) {
        return enumeration(type.tags())
                .withEach(
                        "variant_fields",
                        type.tags().variants(),
                        variant -> Entry.declared(
                                        variant.name(),
                                        type.record(variant).intent(),
                                        type.record(variant).span())
                                .withEach("fields", type.fields(variant), TypeEntries::field));
    }

    /** The records, then the distinct types. */
    static List<Entry> types(Program program) {
        return Stream.concat(
                        program.types().stream().map(TypeEntries::record),
                        program.distincts().stream().map(TypeEntries::distinct))
                .toList();
    }

    static Entry record(RecordType type) {
        return Entry.declared(type.toString(), type.intent(), type.span())
                .withEach("fields", type.fields(), TypeEntries::field);
    }

    private static Entry distinct(DistinctType type) {
        return Entry.declared(type.name(), type.intent(), type.span())
                .with("fields", List.of())
                .with("base", type.base().toString());
    }
}
