package carrier.types;

import java.util.List;

/**
 * An {@code enum} in which a variant has fields. It is equal only to itself. Each variant is a record type whose first
 * field, {@value #TAG}, holds its {@link Variant}, and a value is a record of one of these.
 */
public final class UnionType implements Type {
    public static final String TAG = "type";

    private final EnumType tags;
    private final List<RecordType> records;
    private final RecordType unknown;

    /** The records are in the order of the tags. */
    public UnionType(EnumType tags, List<RecordType> records) {
        this.tags = tags;
        this.records = List.copyOf(records);
        this.unknown = RecordType.inline(List.of(Field.of(TAG, tags)));
    }

    /** The variants without their fields, under the enum's name and intent. */
    public EnumType tags() {
        return tags;
    }

    public List<RecordType> records() {
        return records;
    }

    /** Of a stored variant that this program does not declare, only the name shows. Its value has the stored JSON next. */
    public RecordType record(Variant variant) {
        return variant.isKnown() ? records.get(variant.ordinal()) : unknown;
    }

    /** The fields that the program declares for a variant. */
    public List<Field> fields(Variant variant) {
        List<Field> all = record(variant).fields();
        return all.subList(1, all.size());
    }

    @Override
    public String toString() {
        return tags.name();
    }
}
