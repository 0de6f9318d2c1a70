package carrier.database;

/** A stored value that its Carrier type cannot hold. The message says what it is, as "it holds NaN". */
final class UnfitValue extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnfitValue(String message) {
        super(message, null, false, false);
    }
}
