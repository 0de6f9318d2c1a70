package carrier.http.stream;

/** Why the server ends a stream, with the close code that a WebSocket gets. */
enum Ending {
    SHUTDOWN(1001, "shutdown"),
    EXPIRED(1008, "token_expired"),
    FAULT(1011, "internal"),
    /** The program was reloaded, and does not let the subscriber in. */
    REFUSED(1012, "reloaded");

    final int code;
    final String reason;

    Ending(int code, String reason) {
        this.code = code;
        this.reason = reason;
    }
}
