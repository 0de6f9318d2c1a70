package carrier.openapi;

import carrier.types.Field;

/** Which way a value travels. A response carries every field, while a request may leave some out. */
enum Direction {
    REQUEST,
    RESPONSE;

    boolean requires(Field field) {
        return this == RESPONSE ? !field.mayBeAbsent() : field.isRequired() && field.exposure() == Field.Exposure.OPEN;
    }
}
