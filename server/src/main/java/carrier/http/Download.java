package carrier.http;

import carrier.value.FileValue;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IO;
import org.eclipse.jetty.util.IteratingCallback;
import org.jspecify.annotations.Nullable;

/** Sends a stretch of a file piece by piece. While the caller is not reading, it holds one piece and no thread. */
final class Download extends IteratingCallback {
    private static final int PIECE_BYTES = 64 << 10;

    /** The bytes of a file that an answer holds. */
    record Stretch(FileValue file, long first, long length) {}

    private final Stretch stretch;
    private final Response response;
    private final Consumer<Throwable> onUnreadable;
    private final Callback done;
    private final byte[] piece;
    private @Nullable InputStream in;
    private long left;

    Download(Stretch stretch, Response response, Consumer<Throwable> onUnreadable, Callback done) {
        this.stretch = stretch;
        this.response = response;
        this.onUnreadable = onUnreadable;
        this.done = done;
        this.left = stretch.length();
        this.piece = new byte[(int) Math.min(left, PIECE_BYTES)];
    }

    /** What it throws fails the response, which cuts the connection if a part has gone. */
    @Override
    protected Action process() throws IOException {
        if (left == 0) {
            return Action.SUCCEEDED;
        }
        int length = (int) Math.min(left, piece.length);
        try {
            if (in == null) {
                in = stretch.file().source().open(stretch.first());
            }
            if (in.readNBytes(piece, 0, length) < length) {
                throw new EOFException("A file ended before its size");
            }
        } catch (IOException | RuntimeException unreadable) {
            onUnreadable.accept(unreadable);
            throw unreadable;
        }
        left -= length;
        response.write(left == 0, ByteBuffer.wrap(piece, 0, length), this);
        return Action.SCHEDULED;
    }

    @Override
    protected void onCompleteSuccess() {
        IO.close(in);
        done.succeeded();
    }

    @Override
    protected void onCompleteFailure(Throwable cause) {
        IO.close(in);
        done.failed(cause);
    }
}
