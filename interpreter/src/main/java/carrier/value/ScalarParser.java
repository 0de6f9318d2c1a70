package carrier.value;

import carrier.types.EnumType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.Variant;
import java.util.HexFormat;
import java.util.UUID;

/** Reads a scalar or a variant from its text, as it stands in a path, a query, a header or a JSON string. */
public final class ScalarParser {
    private static final int UUID_LENGTH = 36;

    /** The text is no value of the type. The message follows a field's name, as "must be a UUID". */
    @SuppressWarnings("serial") // It is never serialised.
    public static final class Invalid extends RuntimeException {
        private final String message;

        public Invalid(String message) {
            super(message, null, false, false);
            this.message = message;
        }

        @Override
        public String getMessage() {
            return message;
        }
    }

    private ScalarParser() {}

    /** The value of a plain type. The {@code +} of a time's offset may be a space, as a query string makes it. */
    public static Object parse(Type plain, String text) {
        if (plain instanceof EnumType enumeration) {
            Variant variant = enumeration.variant(text);
            if (variant == null) {
                throw mismatch(plain);
            }
            return variant;
        }
        return switch ((Scalar) plain.bare()) {
            case STRING -> text(text);
            case INT -> NumberParser.integer(text);
            case FLOAT -> NumberParser.floating(text);
            case DECIMAL -> NumberParser.decimal(text);
            case BOOL -> bool(text);
            case UUID -> uuid(text);
            case TIME -> TimeParser.timeInUrl(text);
            case DATE -> TimeParser.date(text);
            case DURATION -> DurationParser.parse(text);
            case JSON -> throw new IllegalArgumentException("Json has no plain text form");
        };
    }

    /** Says what a value of a plain type looks like. */
    public static Invalid mismatch(Type plain) {
        if (plain instanceof EnumType enumeration) {
            return new Invalid("must be one of " + String.join(", ", enumeration.variantNames()));
        }
        return new Invalid(
                switch ((Scalar) plain.bare()) {
                    case STRING -> "must be a string";
                    case INT -> "must be an integer";
                    case FLOAT -> "must be a number";
                    case DECIMAL -> "must be a decimal number, such as 19.90";
                    case BOOL -> "must be true or false";
                    case UUID -> "must be a UUID";
                    case TIME -> "must be a time, such as 2026-01-31T09:30:00Z";
                    case DATE -> "must be a date, such as 2026-01-31";
                    case DURATION -> "must be an ISO 8601 duration, such as PT1H30M";
                    case JSON -> "must be JSON";
                });
    }

    /** The text, if it is Unicode that PostgreSQL can store. */
    public static String text(String text) {
        if (text.length() > Limits.STRING_LENGTH) {
            throw new Invalid("must have at most 16,777,216 characters");
        }
        for (int i = 0; i < text.length(); i++) {
            char unit = text.charAt(i);
            if (unit == 0) {
                throw new Invalid("must not contain a NUL character");
            }
            if (Character.isSurrogate(unit) && !Character.isSupplementaryCodePoint(text.codePointAt(i++))) {
                throw new Invalid("must not contain a lone surrogate, which is half of a character");
            }
        }
        return text;
    }

    private static boolean bool(String text) {
        return switch (text) {
            case "true", "True", "TRUE" -> true;
            case "false", "False", "FALSE" -> false;
            default -> throw mismatch(Scalar.BOOL);
        };
    }

    /** Java's own parser also takes short groups, signs and the digits of other scripts. */
    private static UUID uuid(String text) {
        if (text.length() != UUID_LENGTH) {
            throw mismatch(Scalar.UUID);
        }
        for (int i = 0; i < UUID_LENGTH; i++) {
            boolean betweenGroups = i == 8 || i == 13 || i == 18 || i == 23;
            if (betweenGroups ? text.charAt(i) != '-' : !HexFormat.isHexDigit(text.charAt(i))) {
                throw mismatch(Scalar.UUID);
            }
        }
        return UUID.fromString(text);
    }
}
