package carrier.http.capacity;

import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Gives each request a place for as long as it has a thread, and then hands it on. */
public final class ConcurrencyHandler extends Handler.Wrapper {
    private final Capacity capacity;
    private final Request.Handler streams;
    private final Request.Handler excess;

    public ConcurrencyHandler(Capacity capacity, Request.Handler streams, Request.Handler excess) {
        this.capacity = capacity;
        this.streams = streams;
        this.excess = excess;
    }

    @Override
    public boolean handle(Request request, Response response, Callback completion) throws Exception {
        ConcurrencyLimit places = capacity.placesFor(request.getHttpURI().getPath());
        if (places.take()) {
            return handleIn(places, request, response, completion);
        }
        places.await(
                request.getComponents(),
                () -> resume((a, b, c) -> handleIn(places, a, b, c), request, response, completion),
                () -> resume(excess, request, response, completion));
        return true;
    }

    /** Javalin ends a response when its handler returns, so streams are taken before it. */
    private boolean handleIn(ConcurrencyLimit places, Request request, Response response, Callback completion)
            throws Exception {
        try {
            return streams.handle(request, response, completion) || super.handle(request, response, completion);
        } finally {
            places.leave();
        }
    }

    /** Does for a request that has waited what Jetty does around a handler. */
    private static void resume(Request.Handler handler, Request request, Response response, Callback completion) {
        try {
            if (!handler.handle(request, response, completion)) {
                Response.writeError(request, response, completion, 404);
            }
        } catch (Exception | Error thrown) {
            completion.failed(thrown);
        }
    }
}
