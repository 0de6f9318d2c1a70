package carrier.testcalls;

import carrier.library.CallSite;
import carrier.pure.Pairs;
import carrier.value.FileValue;
import carrier.value.ScalarText;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes the {@code form:} of a test's request as a browser would: multipart if it has a file, and else URL-encoded. */
final class FormBody {
    private final Pairs pairs;
    private final boolean multipart;

    FormBody(CallSite site, int parameter) {
        this.pairs = Pairs.withFiles(site, parameter);
        this.multipart = pairs.hasFiles();
    }

    /** Adds its content type to the headers. */
    byte[] write(@Nullable Object form, List<Map.Entry<String, String>> headers) {
        if (!multipart) {
            headers.add(Map.entry("content-type", "application/x-www-form-urlencoded"));
            return pairs.query(form).getBytes(StandardCharsets.UTF_8);
        }
        String boundary = UUID.randomUUID().toString();
        headers.add(Map.entry("content-type", "multipart/form-data; boundary=" + boundary));
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        pairs.forEachValue(form, (name, value) -> {
            String head = "--" + boundary + "\r\nContent-Disposition: form-data; name=" + quoted(name);
            if (value instanceof FileValue file) {
                put(
                        body,
                        head + "; filename=" + quoted(file.name()) + "\r\nContent-Type: " + file.contentType()
                                + "\r\n\r\n");
                body.writeBytes(file.bytes());
            } else {
                put(body, head + "\r\n\r\n" + ScalarText.of(value));
            }
            put(body, "\r\n");
        });
        put(body, "--" + boundary + "--\r\n");
        return body.toByteArray();
    }

    private static String quoted(String text) {
        return '"' + text.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A") + '"';
    }

    private static void put(ByteArrayOutputStream body, String text) {
        body.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    }
}
