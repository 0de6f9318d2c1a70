package carrier.mail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;

/** Makes sockets that all close at one deadline. A timeout for each read would not stop a server that answers in drips. */
final class TimedSockets extends SocketFactory implements AutoCloseable {
    private final CompletableFuture<Boolean> end = new CompletableFuture<>();

    TimedSockets(Duration lifetime) {
        var unused = end.completeOnTimeout(true, lifetime.toNanos(), TimeUnit.NANOSECONDS);
    }

    boolean expired() {
        return end.getNow(false);
    }

    @Override
    public Socket createSocket() {
        Socket socket = new Socket();
        var unused = end.thenRun(() -> {
            try {
                socket.close();
            } catch (IOException broken) {
                throw new UncheckedIOException(broken);
            }
        });
        return socket;
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return createSocket(InetAddress.getByName(host), port);
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        Socket socket = createSocket();
        socket.connect(new InetSocketAddress(host, port));
        return socket;
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
        return createSocket(InetAddress.getByName(host), port, local, localPort);
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
        Socket socket = createSocket();
        socket.bind(new InetSocketAddress(local, localPort));
        socket.connect(new InetSocketAddress(host, port));
        return socket;
    }

    @Override
    public void close() {
        end.complete(false);
    }
}
