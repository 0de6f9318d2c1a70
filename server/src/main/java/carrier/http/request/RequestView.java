package carrier.http.request;

import carrier.database.Work;
import carrier.eval.Host;
import carrier.value.Failure;

/** A request as the {@code request} namespace shows it. */
public interface RequestView {
    String method();

    String path();

    String ip();

    /** The body as it was sent, but for its compression. It throws a {@link Failure} if it cannot be received. */
    byte[] body();

    /** Has a unit of work answer for {@code request} with this. */
    default void lendTo(Work work) {
        work.local(RequestView.class, () -> this);
    }

    static RequestView of(Host host) {
        return Work.of(host).local(RequestView.class, () -> {
            throw Failure.internal("`request` is read where there is no request");
        });
    }

    /** A copy with no body, for code that runs when Jetty has taken the request back. */
    default RequestView detached() {
        return new Detached(method(), path(), ip());
    }

    /** What is kept of a request that has ended. */
    record Detached(String method, String path, String ip) implements RequestView {
        @Override
        public byte[] body() {
            return new byte[0];
        }
    }
}
