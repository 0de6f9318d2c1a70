package carrier.program;

/** The HTTP methods that an endpoint can have. */
public enum Method {
    GET,
    POST,
    PUT,
    PATCH,
    DELETE
}
