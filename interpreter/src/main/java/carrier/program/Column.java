package carrier.program;

import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * A field of a model.
 *
 * @param index its place in a row
 * @param fromToken whether it is the tenant or the owner of a policy, which a caller can neither choose nor change
 * @param formerName the column that {@code @renamed_from} names
 */
public record Column(
        int index,
        Field field,
        Purpose purpose,
        boolean fromToken,
        @Nullable Parent parent,
        @Nullable String formerName) {
    /** What a column is for. The runtime keeps all but data and keys. */
    public enum Purpose {
        DATA,
        /** A {@code UUID}, an {@code Int} or a {@code String}. */
        KEY,
        /** A {@code Time}. */
        CREATED_AT,
        /** A {@code Time}. */
        UPDATED_AT,
        /** An {@code Int}. */
        VERSION,
        /** A {@code Time?}. */
        DELETED_AT
    }

    /** {@code @belongs_to}: the name of a model, whose key has the column's type, or {@link #USER}. */
    public record Parent(String model, boolean cascade) {
        public static final String USER = "auth.User";

        public boolean isUser() {
            return model.equals(USER);
        }
    }

    public String name() {
        return field.name();
    }

    /** The type as it is stored, where {@code distinct} does not count. Code sees the type of the field. */
    public Type type() {
        return field.type().bare();
    }

    /** Whether it is a {@code File} or a {@code File?}. */
    public boolean isFile() {
        return type().required() == FileType.FILE;
    }

    public boolean isKeptByRuntime() {
        return purpose != Purpose.DATA && purpose != Purpose.KEY;
    }

    /** Whether a change to a stored row can set it. */
    public boolean isChangeable() {
        return purpose == Purpose.DATA && !fromToken;
    }
}
