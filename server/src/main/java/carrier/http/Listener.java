package carrier.http;

import carrier.diagnostic.Refusal;
import carrier.eval.Routine;
import carrier.http.capacity.BoundedConnector;
import carrier.http.capacity.Capacity;
import carrier.http.capacity.ConcurrencyHandler;
import carrier.http.library.ResponseLibrary;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Handler;
import io.javalin.http.servlet.JavalinServlet;
import io.javalin.http.servlet.ServletEntry;
import io.javalin.util.JavalinLogger;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import kotlin.LazyKt;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Sets Javalin and Jetty up to hand every request, whatever its method and path, to one handler. */
final class Listener {
    /** What a request's line and headers may take together. */
    static final int REQUEST_HEAD_BYTES = 16 << 10;

    private static final int FEWEST_THREADS = 4;
    private static final int BACKLOG = 1024;
    private static final int THREAD_STOP_MILLIS = 1000;

    static {
        JavalinLogger.enabled = false;
    }

    private final Server server;
    private final BoundedConnector connector;
    private final Javalin javalin;

    /**
     * Starts all but the socket, so no request can come until {@link #listen}.
     *
     * @param streams is offered each request first, and takes those whose responses stay open
     * @param excess answers the requests that find no place
     * @param rejections answers the requests that Jetty cannot read
     */
    Listener(
            Capacity capacity,
            Handler handler,
            Request.Handler streams,
            Request.Handler excess,
            Request.Handler rejections) {
        server = new Server(new DeepStackThreads(capacity.threads()));
        connector = new BoundedConnector(server, protocol(), capacity);
        server.setErrorHandler(rejections);
        server.setHandler(new ConcurrencyHandler(capacity, streams, excess));
        // Javalin opens a port of its own on a server with no connector, so ours stays until it has looked.
        server.addConnector(connector);
        javalin = Javalin.start(config -> {
            config.unsafe.jettyInternal.server = server;
            config.events.serverStarting(() -> server.removeConnector(connector));
            switchOffExtras(config);
            config.routes.before(context -> {
                context.skipRemainingHandlers();
                handler.handle(context);
            });
        });
    }

    /** Starts listening, or throws a {@link Refusal}. */
    void listen(String host, int port) {
        connector.setHost(host);
        connector.setPort(port);
        connector.setAcceptQueueSize(BACKLOG);
        server.addConnector(connector);
        try {
            connector.start();
        } catch (IOException failure) {
            throw new Refusal(explain(host, port), failure);
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }

    int port() {
        return connector.getLocalPort();
    }

    void stop() {
        javalin.stop();
    }

    private static void switchOffExtras(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        // The default servlet starts a WebSocket container.
        config.unsafe.servlet = LazyKt.lazyOf(new ServletEntry(null, new JavalinServlet(config.unsafe)));
        config.jetty.modifyServletContextHandler(
                context -> context.getServletHandler().setDecodeAmbiguousURIs(true));
    }

    static void requireFree(String host, int port) {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(host, port));
        } catch (IOException failure) {
            throw new Refusal(explain(host, port), failure);
        }
    }

    private static HttpConfiguration protocol() {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(REQUEST_HEAD_BYTES);
        // Besides a handler's headers, CORS repeats their names and those that the request asked for.
        http.setMaxResponseHeaderSize(3 * ResponseLibrary.HEADER_BYTES);
        // Each connection's cache of headers takes 100 kB, and finding a token in it is slower than reading the token.
        http.setHeaderCacheSize(0);
        // Jetty's common cache would hand on a value that differs in letter case from the one that was sent.
        http.setHeaderCacheCaseSensitive(true);
        // Jetty's rules protect files and path-based access rules. The router has neither, and decodes strictly itself.
        http.setUriCompliance(UriCompliance.UNSAFE);
        return http;
    }

    /** The system's own message may be in any language, so the cause is told by what else is true. */
    private static String explain(String host, int port) {
        if (!isOwnAddress(host)) {
            return "The host `" + host + "` is not an address of this machine: set `host` in the service's `server` "
                    + "block, or HOST, to one such as 127.0.0.1 or 0.0.0.0.";
        }
        String state = port < 1024 ? "is in use or needs privileges" : "is already in use";
        return "Port " + port + " on " + host + " " + state + ": stop what uses it, or choose another with --port.";
    }

    private static boolean isOwnAddress(String host) {
        try {
            InetAddress address = InetAddress.getByName(host);
            return address.isAnyLocalAddress()
                    || address.isLoopbackAddress()
                    || NetworkInterface.getByInetAddress(address) != null;
        } catch (IOException unknown) {
            return false;
        }
    }

    /** Platform threads, because the stack of a virtual thread cannot be sized to fit the language's depth limits. */
    private static final class DeepStackThreads extends QueuedThreadPool {
        DeepStackThreads(int most) {
            super(most, FEWEST_THREADS);
            setStopTimeout(THREAD_STOP_MILLIS);
        }

        @Override
        public Thread newThread(Runnable work) {
            return new Thread(null, work, "carrier-http", Routine.STACK_BYTES);
        }
    }
}
