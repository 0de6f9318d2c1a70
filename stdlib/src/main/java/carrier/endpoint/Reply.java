package carrier.endpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The status and headers that a handler has chosen so far. They are sent only if it succeeds. */
public final class Reply {
    /** A header whose name and value are safe to send. */
    public record Header(String name, String value) {}

    private final List<Header> headers = new ArrayList<>(0);
    private List<Header> inherited = List.of();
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

    /** Those that were set since {@link #handOver}. */
    public List<Header> ownHeaders() {
        return headers;
    }

    public List<Header> headers() {
        return inherited.isEmpty() ? headers : beneath(headers);
    }

    public boolean hasInherited() {
        return !inherited.isEmpty();
    }

    /** Sets the headers so far apart as the middleware's. */
    public void handOver() {
        inherited = List.copyOf(headers());
        headers.clear();
    }

    /** The middleware's headers that a handler's do not replace, and then the handler's. */
    public List<Header> beneath(List<Header> later) {
        return Stream.concat(
                        inherited.stream()
                                .filter(header -> later.stream().noneMatch(other -> replaces(other.name, header))),
                        later.stream())
                .toList();
    }

    /** Sets a header, in place of any of that name. Only {@code Set-Cookie} is repeated. */
    public void setHeader(String name, String value) {
        headers.removeIf(header -> replaces(name, header));
        headers.add(new Header(name, value));
    }

    private static boolean replaces(String name, Header earlier) {
        return earlier.name.equalsIgnoreCase(name) && !name.equalsIgnoreCase("Set-Cookie");
    }
}
