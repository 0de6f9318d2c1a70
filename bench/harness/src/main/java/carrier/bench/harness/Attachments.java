package carrier.bench.harness;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.SplittableRandom;

/** A client of bench/files, which runs with a heap of 128 MiB. It makes each file up as it sends it. */
final class Attachments implements AutoCloseable {
    private static final int MEGABYTE = 1_000_000;

    private static final String BOUNDARY = "a-boundary-that-random-bytes-do-not-spell";
    private static final byte[] HEAD = ("--" + BOUNDARY
                    + "\r\nContent-Disposition: form-data; name=\"content\"; filename=\"noise.bin\"\r\n\r\n")
            .getBytes(US_ASCII);
    private static final byte[] TAIL = ("\r\n--" + BOUNDARY + "--\r\n").getBytes(US_ASCII);

    /** A file that was sent: the path of its row, and its size. */
    record Sent(String path, int megabytes) {}

    private final Service service;
    private final String token = Tokens.clerk(0);

    Attachments(Bench bench, String database) throws Exception {
        List<String> command = bench.serving("files").stream()
                .map(argument -> argument.startsWith("-Xmx") ? "-Xmx128m" : argument)
                .toList();
        service = bench.launch("files", command, bench.postgres.create(database));
    }

    Sent upload(int megabytes) throws Exception {
        HttpURLConnection call = call("/attachments");
        call.setRequestProperty("Content-Type", "multipart/form-data; boundary=" + BOUNDARY);
        call.setFixedLengthStreamingMode((long) megabytes * MEGABYTE + HEAD.length + TAIL.length);
        call.setDoOutput(true);
        try (OutputStream out = call.getOutputStream()) {
            out.write(HEAD);
            noise(megabytes, out);
            out.write(TAIL);
        }
        try (InputStream answer = call.getInputStream()) {
            return new Sent(
                    "/attachments/" + new ObjectMapper().readTree(answer).get("id"), megabytes);
        }
    }

    /** The same bytes each time, which do not compress. */
    private static void noise(int megabytes, OutputStream out) throws IOException {
        SplittableRandom random = new SplittableRandom(megabytes);
        byte[] block = new byte[MEGABYTE];
        for (int written = 0; written < megabytes; written++) {
            random.nextBytes(block);
            out.write(block);
        }
    }

    /** Asks for a file's bytes, and reads no more than the answer's headers. */
    InputStream open(Sent file) throws IOException {
        return call(file.path() + "/content").getInputStream();
    }

    /** Reads a download to its end, and fails the run unless it has the file's size. */
    void finish(Sent file, InputStream download) throws IOException {
        try (download) {
            if (download.transferTo(OutputStream.nullOutputStream()) != (long) file.megabytes() * MEGABYTE) {
                throw service.process().fault("cut a download short");
            }
        }
    }

    /** Fails the run unless a download has the file's SHA-256, which takes the harness longer than the download does. */
    void compare(Sent file, InputStream download) throws Exception {
        MessageDigest sent = MessageDigest.getInstance("SHA-256");
        noise(file.megabytes(), new DigestOutputStream(OutputStream.nullOutputStream(), sent));
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        try (download;
                OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
            download.transferTo(out);
        }
        if (!MessageDigest.isEqual(sent.digest(), digest.digest())) {
            throw service.process().fault("sent other bytes than it was given");
        }
    }

    /** Calls the crud for a file's row. */
    void ask(String method, Sent file) throws IOException {
        HttpURLConnection call = call(file.path());
        call.setRequestMethod(method);
        try (InputStream answer = call.getInputStream()) {
            answer.transferTo(OutputStream.nullOutputStream());
        }
    }

    private HttpURLConnection call(String path) throws IOException {
        HttpURLConnection call = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + service.port() + path).toURL().openConnection();
        call.setRequestProperty("Authorization", "Bearer " + token);
        call.setReadTimeout(300_000);
        return call;
    }

    @Override
    public void close() {
        service.close();
    }
}
