package carrier.generate;

/** Why a reply is not used, in words for both the model and the user. */
final class Rejection extends Exception {
    private static final long serialVersionUID = 1;

    Rejection(String reason) {
        super(reason, null, false, false);
    }
}
