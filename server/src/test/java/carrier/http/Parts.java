package carrier.http;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Builds a multipart body as a browser does. */
public final class Parts {
    public static final String TYPE = "multipart/form-data; boundary=edge";

    private final ByteArrayOutputStream body = new ByteArrayOutputStream();

    public Parts text(String name, String value) {
        return part("Content-Disposition: form-data; name=\"" + name + "\"", value.getBytes(StandardCharsets.UTF_8));
    }

    public Parts file(String name, String fileName, String type, byte[] bytes) {
        return part(
                "Content-Disposition: form-data; name=\"" + name + "\"; filename=\"" + fileName + "\"\r\nContent-Type: "
                        + type,
                bytes);
    }

    Parts file(String name, String fileName, String text) {
        return file(name, fileName, "text/plain", text.getBytes(StandardCharsets.UTF_8));
    }

    Parts part(String headers, byte[] content) {
        body.writeBytes(("--edge\r\n" + headers + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
        body.writeBytes(content);
        body.writeBytes("\r\n".getBytes(StandardCharsets.UTF_8));
        return this;
    }

    public byte[] bytes() {
        byte[] end = "--edge--\r\n".getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(body.size() + end.length)
                .put(body.toByteArray())
                .put(end)
                .array();
    }

    TestResponse post(TestClient client, String path) {
        return client.with("Content-Type", TYPE).post(path, bytes());
    }
}
