package carrier.types;

/** A value of an enum. */
public record Variant(String name, int ordinal) {
    /** A stored variant that this version of the program does not declare. It is sent on as it is. */
    public static Variant unknown(String name) {
        return new Variant(name, -1);
    }

    public boolean isKnown() {
        return ordinal >= 0;
    }

    @Override
    public String toString() {
        return name;
    }
}
