package carrier.types;

/** A Carrier type. {@code toString} spells it as a program would. */
public sealed interface Type
        permits Scalar,
                Special,
                FileType,
                ArrayType,
                OptionalType,
                MapType,
                EnumType,
                UnionType,
                DistinctType,
                RecordType,
                TypeVariable,
                FunctionType {

    /** {@code T?}, or this type where it holds {@code null} already. */
    default Type optional() {
        return isOptional() || this == Special.NULL || this == Special.UNKNOWN ? this : new OptionalType(this);
    }

    /** The {@code T} of a {@code T?}; any other type as it is. */
    default Type required() {
        return this instanceof OptionalType optional ? optional.inner() : this;
    }

    default boolean isOptional() {
        return this instanceof OptionalType;
    }

    default ArrayType array() {
        return new ArrayType(this);
    }

    /** This type as its values are held, stored and sent: a {@code distinct} one is its base, in {@code ?} and {@code []} too. */
    default Type bare() {
        if (this instanceof OptionalType optional) {
            return optional.inner().bare().optional();
        }
        if (this instanceof ArrayType array) {
            return array.element().bare().array();
        }
        return this instanceof DistinctType distinct ? distinct.base() : this;
    }

    /** Whether a value has one plain text form: any scalar but {@code Json}, distinct or not, or an enum with no fields. */
    default boolean isPlain() {
        return (this instanceof Scalar && this != Scalar.JSON)
                || this instanceof EnumType
                || this instanceof DistinctType;
    }

    default boolean isNumber() {
        return this == Scalar.INT || this == Scalar.FLOAT || this == Scalar.DECIMAL;
    }

    /** Whether {@code <} compares its values. */
    default boolean isOrdered() {
        return isNumber()
                || this == Scalar.STRING
                || this == Scalar.TIME
                || this == Scalar.DATE
                || this == Scalar.DURATION
                || this == Scalar.UUID
                || (this instanceof DistinctType distinct && distinct.base().isOrdered());
    }
}
