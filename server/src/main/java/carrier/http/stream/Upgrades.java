package carrier.http.stream;

import java.util.EnumSet;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.Components;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.core.WebSocketComponents;
import org.eclipse.jetty.websocket.core.server.Handshaker;

/** Turns requests into WebSockets. Jetty's classes for them are loaded with this one, at the first upgrade. */
final class Upgrades {
    private final Handshaker handshaker = Handshaker.newInstance();
    private final WebSocketComponents components;

    Upgrades(Components server) {
        components = new WebSocketComponents(null, null, server.getByteBufferPool(), null, null, server.getExecutor());
    }

    /** Upgrades a request whose handshake has been checked. */
    void accept(Request request, Response response, Callback completion, SocketLine line) {
        if (!handshaker.upgradeRequest(
                (upgrade, answer, callback) -> line, new Bare(request), response, completion, components, any -> {})) {
            throw new IllegalStateException("Jetty refused a WebSocket's handshake");
        }
    }

    /**
     * Hides the URL, which may hold a token and characters that the handshake cannot parse, and the offer of
     * compression, whose state would take 300 kB for each socket.
     */
    private static final class Bare extends Request.Wrapper {
        Bare(Request request) {
            super(request);
        }

        @Override
        public HttpURI getHttpURI() {
            return HttpURI.from("http://localhost/");
        }

        @Override
        public HttpFields getHeaders() {
            return HttpFields.build(super.getHeaders(), EnumSet.of(HttpHeader.SEC_WEBSOCKET_EXTENSIONS));
        }
    }
}
