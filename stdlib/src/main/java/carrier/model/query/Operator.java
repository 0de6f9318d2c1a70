package carrier.model.query;

import carrier.program.Column;
import carrier.types.ArrayType;
import carrier.types.Scalar;
import carrier.types.Type;

/** How a column is compared with an operand. */
public enum Operator {
    EQUAL,
    /** The operand is the whole of a text, in any letter case. */
    SAME_TEXT,
    /** Holds for {@code null} too, as {@code !=} does in a program. */
    NOT_EQUAL,
    AT_LEAST,
    AT_MOST,
    ABOVE,
    BELOW,
    /** The operand is an array. */
    AMONG,
    /** The operand is part of a text, or of any text in an array, in any letter case. */
    HAS_TEXT,
    HAS_ELEMENT,
    /** On a protocol's parties. The operand is what {@code carrier.may_act} takes: a permission's terms, and a caller's claims. */
    ADMITS,
    IS_NULL,
    IS_NOT_NULL,
    /** Compares no column. One of its test's paths, if that has any, leads to the row. */
    ALONG_PATHS,
    /** Compares no column. The caller passes the policy's {@code write}. */
    WRITABLE,
    /** Compares no column, and always holds. It says that the statement runs under row security. */
    UNDER_POLICY;

    /** What {@code contains} means for a column. */
    public static Operator containsFor(Column column) {
        return column.type().required() instanceof ArrayType ? HAS_ELEMENT : HAS_TEXT;
    }

    /** The type of what a column is compared with. */
    public Type operand(Column column) {
        Type type = column.field().type().required();
        return switch (this) {
            case ADMITS -> Scalar.JSON;
            case AMONG -> type.array();
            case SAME_TEXT, HAS_TEXT -> Scalar.STRING;
            case HAS_ELEMENT -> ((ArrayType) type).element().required();
            case IS_NULL, IS_NOT_NULL, ALONG_PATHS, WRITABLE, UNDER_POLICY -> type.optional();
            case EQUAL, NOT_EQUAL, AT_LEAST, AT_MOST, ABOVE, BELOW -> type;
        };
    }
}
