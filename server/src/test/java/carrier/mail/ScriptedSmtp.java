package carrier.mail;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** A mail server on loopback for what GreenMail cannot do: refuse, stall, and offer STARTTLS. */
final class ScriptedSmtp implements AutoCloseable {
    /** Replies in place of the usual ones, by command, {@code greeting}, or {@code .} for a message's end. An empty one is silence. */
    final Map<String, String> replies = new ConcurrentHashMap<>();

    /** Each command, after {@code tls} if it was encrypted. */
    final List<String> commands = new CopyOnWriteArrayList<>();

    final List<String> messages = new CopyOnWriteArrayList<>();
    volatile SSLContext startTls;
    volatile SSLContext tls;

    private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());

    ScriptedSmtp() throws IOException {
        Thread thread = new Thread(() -> {
            while (!listener.isClosed()) {
                try (Socket socket = listener.accept()) {
                    Socket first = tls == null ? socket : secure(socket, tls);
                    say(first, replies.getOrDefault("greeting", "220 ready"));
                    converse(first);
                } catch (IOException ended) {
                    commands.add("(ended)");
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    int port() {
        return listener.getLocalPort();
    }

    private void converse(Socket socket) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        boolean encrypted = socket instanceof SSLSocket;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            commands.add((encrypted ? "tls " : "") + line);
            String verb = line.split(" ", -1)[0];
            switch (verb) {
                case "EHLO" ->
                    say(
                            socket,
                            "250-hello\r\n250-SMTPUTF8\r\n" + (startTls == null || encrypted ? "" : "250-STARTTLS\r\n")
                                    + "250 AUTH PLAIN");
                case "STARTTLS" -> {
                    say(socket, "220 go on");
                    converse(secure(socket, startTls));
                    return;
                }
                case "DATA" -> {
                    say(socket, "354 go on");
                    messages.add(in.lines().takeWhile(text -> !text.equals(".")).collect(Collectors.joining("\n")));
                    say(socket, replies.getOrDefault(".", "250 taken"));
                }
                case "QUIT" -> {
                    return;
                }
                default -> say(socket, replies.getOrDefault(verb, verb.equals("AUTH") ? "235 welcome" : "250 fine"));
            }
        }
    }

    private static Socket secure(Socket plain, SSLContext context) throws IOException {
        SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket(plain, null, plain.getPort(), true);
        socket.setUseClientMode(false);
        return socket;
    }

    private static void say(Socket socket, String reply) throws IOException {
        if (!reply.isEmpty()) {
            socket.getOutputStream().write((reply + "\r\n").getBytes(StandardCharsets.UTF_8));
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
