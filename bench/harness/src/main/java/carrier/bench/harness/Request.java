package carrier.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** What a contender is asked. */
record Request(
        String method,
        String path,
        @Nullable String token,
        @Nullable String body) {
    /** A GET, or with a body a POST. */
    Request(String path, @Nullable String token, @Nullable String body) {
        this(body == null ? "GET" : "POST", path, token, body);
    }

    static Request get(String path) {
        return new Request(path, null, null);
    }

    /** As it goes over the wire. */
    String text() {
        String head = method() + " " + path + " HTTP/1.1\r\nHost: 127.0.0.1\r\n"
                + (token == null ? "" : "Authorization: Bearer " + token + "\r\n");
        return body == null
                ? head + "\r\n"
                : head + "Content-Type: application/json\r\nContent-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n"
                        + body;
    }
}
