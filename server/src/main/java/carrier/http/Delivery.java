package carrier.http;

import carrier.http.capacity.CallerPace;
import carrier.http.capacity.CapacityShare;
import carrier.http.request.BodyTransfer;
import carrier.http.request.Exchange;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Consumer;
import org.eclipse.jetty.ee10.servlet.HttpOutput;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Sends an answer. No thread waits for a caller that is slow to read it, or that is still sending its body. */
record Delivery(Exchange exchange, Answer answer, Response response) {
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /**
     * Starts to send.
     *
     * @param servlet the output of a request that went through Javalin, which must know what was written
     * @param last whether the connection is to be closed afterwards
     */
    void start(@Nullable HttpOutput servlet, boolean last, Consumer<Throwable> onUnreadable, Callback done) {
        Request request = exchange.request();
        answer.describe(response);
        boolean stillUploading = !BodyTransfer.skipArrived(request);
        if (last || stillUploading) {
            response.getHeaders().put(HttpFields.CONNECTION_CLOSE);
        }
        Callback sent = stillUploading
                ? Callback.from(() -> new BodyDrain(request, done::succeeded).run(), done::failed)
                : done;
        if (answer.isHeldBack()) {
            request.getComponents().getScheduler().schedule(() -> send(servlet, onUnreadable, sent), PAUSE);
        } else {
            send(servlet, onUnreadable, sent);
        }
    }

    private void send(@Nullable HttpOutput servlet, Consumer<Throwable> onUnreadable, Callback sent) {
        Download.Stretch stretch = answer.stretchFor(exchange);
        ByteBuffer body = answer.body();
        if (stretch != null) {
            new Download(stretch, response, onUnreadable, sent).iterate();
        } else if (servlet == null) {
            response.write(true, body, sent);
        } else if (answer.bytes().length <= CapacityShare.SMALL_ANSWER_BYTES) {
            servlet.sendContent(body, sent);
        } else {
            servlet.sendContent(inPieces(exchange.share().pace()), sent);
        }
    }

    /** The JDK writes through a native buffer of the size that it is given, which each thread then keeps. */
    private InputStream inPieces(CallerPace pace) {
        pace.begin(CallerPace.Turn.READ);
        pace.moved(CapacityShare.SMALL_ANSWER_BYTES);
        return new ByteArrayInputStream(answer.bytes()) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                pace.moved(length);
                return super.read(into, offset, length);
            }
        };
    }
}
