package carrier.endpoint;

import java.util.ArrayList;
import java.util.List;

/** The status and headers that a handler has chosen so far. They are sent only if it succeeds. */
public final class Reply {
    /** A header whose name and value are safe to send. */
    public record Header(String name, String value) {}

    private final List<Header> headers = new ArrayList<>(0);
    private int status;

    public Reply(int status) {
        this.status = status;
    }

    public int status() {
        return status;
    }

    public void setStatus(int chosen) {
        status = chosen;
    }

    public List<Header> headers() {
        return headers;
    }

    /** Sets a header, in place of any of that name. Only {@code Set-Cookie} is repeated. */
    public void setHeader(String name, String value) {
        if (!name.equalsIgnoreCase("Set-Cookie")) {
            headers.removeIf(header -> header.name.equalsIgnoreCase(name));
        }
        headers.add(new Header(name, value));
    }
}
