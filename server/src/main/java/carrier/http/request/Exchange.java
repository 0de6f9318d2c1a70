package carrier.http.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import carrier.http.capacity.CapacityShare;
import carrier.metrics.Metrics;
import carrier.pure.Uuids;
import carrier.trace.Trace;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** One request as it arrived, with its id, its trace and the time that it has taken. */
public final class Exchange {
    private final Request request;
    private final String id = Uuids.v7(Instant.now()).toString();
    private final long started = System.nanoTime();
    private final @Nullable Trace trace;
    private Metrics.Route route = Metrics.Route.NONE;
    private Duration excused = Duration.ZERO;
    private @Nullable Integer bodyLimit;
    private @Nullable Spool spool;
    private @Nullable CapacityShare share;
    private boolean personal;

    public Exchange(Request request) {
        this.request = request;
        HttpFields headers = request.getHeaders();
        this.trace = headers.contains(Trace.PARENT_HEADER)
                ? Trace.read(headers.getValuesList(Trace.PARENT_HEADER), headers.getValuesList(Trace.STATE_HEADER))
                : null;
    }

    public Request request() {
        return request;
    }

    public String id() {
        return id;
    }

    @Nullable
    public Trace trace() {
        return trace;
    }

    /** What it is counted under. */
    public Metrics.Route route() {
        return route;
    }

    public void routeTo(Metrics.Route found) {
        route = found;
    }

    /** Whether its answer depends on a session's cookie. */
    public boolean isPersonal() {
        return personal;
    }

    void markPersonal() {
        personal = true;
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    /** The time that counts against {@code timeout_ms}. */
    Duration charged() {
        return elapsed().minus(excused);
    }

    void excuse(Duration time) {
        excused = excused.plus(time);
    }

    /** How much of its body may be held in the heap, where its route says so. */
    @Nullable
    Integer bodyLimit() {
        return bodyLimit;
    }

    public void limitBody(@Nullable Integer bytes) {
        bodyLimit = bytes;
    }

    /** Where its uploads are until {@link #end}. */
    Spool spool() {
        if (spool == null) {
            spool = new Spool();
        }
        return spool;
    }

    /** How many bytes of its body are there, and so not in the heap. */
    long spooled() {
        return spool == null ? 0 : spool.size();
    }

    /** What it holds of the server's capacity until {@link #end}. */
    public CapacityShare share() {
        if (share == null) {
            share = new CapacityShare(request);
        }
        return share;
    }

    public void end() {
        if (share != null) {
            share.release();
        }
        if (spool != null) {
            spool.close();
        }
    }

    public String method() {
        return request.getMethod();
    }

    public boolean isGetOrHead() {
        return method().equals("GET") || method().equals("HEAD");
    }

    /** The path, still encoded. */
    public String path() {
        return Objects.requireNonNullElse(request.getHttpURI().getPath(), "");
    }

    /** What follows the question mark, still encoded. */
    String query() {
        return Objects.requireNonNullElse(request.getHttpURI().getQuery(), "");
    }

    @Nullable
    public String header(HttpHeader name) {
        return request.getHeaders().get(name);
    }

    /** The text of each line with that header. Terminals send UTF-8 and browsers Latin-1, so both are read. */
    public List<String> headerLines(String name) {
        return request.getHeaders().getValuesList(name).stream()
                .map(line -> Objects.requireNonNullElse(StrictText.utf8(line.getBytes(ISO_8859_1)), line))
                .toList();
    }

    /** The caller's address. Of those that a trusted proxy forwards only the last is its own word. */
    public String address(boolean trustProxy) {
        List<String> forwarded =
                trustProxy ? request.getHeaders().getCSV(HttpHeader.X_FORWARDED_FOR, false) : List.of();
        String last = forwarded.isEmpty() ? null : Addresses.plain(forwarded.get(forwarded.size() - 1));
        if (last != null) {
            return last;
        }
        String peer = Request.getRemoteAddr(request);
        return peer.indexOf(':') < 0 ? peer : Objects.requireNonNullElse(Addresses.plain(peer), peer);
    }
}
