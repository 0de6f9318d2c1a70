package carrier.http;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import carrier.deployment.ServerSettings;
import carrier.fuzz.FuzzTarget;
import carrier.fuzz.Oracle;
import carrier.fuzz.Seeds;
import carrier.http.request.Exchange;
import carrier.http.request.FormReader;
import carrier.http.request.OpenRequest;
import carrier.json.JsonWriter;
import carrier.types.RecordType;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpFields;

/** A form: a line for its {@code Content-Type}, and its body. How the body is cut into pieces must not matter. */
public final class FormFuzz implements FuzzTarget {
    static final ServerSettings SETTINGS =
            new ServerSettings("localhost", 0, Set.of(), 4_000, Duration.ofMinutes(10), false);
    private static final String URL_ENCODED = "application/x-www-form-urlencoded\n";
    private static final String MULTIPART = "multipart/form-data; boundary=b\n";

    private final RecordType type = Seeds.type("Sent");
    private final FormReader reader = new FormReader(type, 8_000, SETTINGS);
    private final JsonWriter writer = JsonWriter.of(type);

    @Override
    public Stream<String> seeds() {
        return Seeds.literals("FormsTest")
                .filter(text -> text.length() < 100)
                .flatMap(text -> Stream.of(
                        URL_ENCODED + text,
                        MULTIPART + part("name=\"name\"", text) + part("name=\"age\"", "7") + "--b--\r\n",
                        MULTIPART + part("name=\"more\"; filename=\"" + text + "\"\r\nContent-Type: text/plain", text)
                                + "--b--\r\n"));
    }

    private static String part(String head, String content) {
        return "--b\r\nContent-Disposition: form-data; " + head + "\r\n\r\n" + content + "\r\n";
    }

    @Override
    public List<String> words() {
        return Stream.concat(
                        Oracle.EDGES.stream(),
                        Stream.of(
                                "; charset=",
                                "utf-16",
                                "ISO-2022-CN",
                                "CESU-8",
                                "; filename*=UTF-8''",
                                "\r\n--b\r\n",
                                "\r\n--b--",
                                "Content-Transfer-Encoding: ",
                                "\r\nContent-Type: text/plain; charset=utf-32"))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) {
        String[] typeAndBody = new String(input, ISO_8859_1).split("\n", 2);
        HttpFields headers =
                HttpFields.build().add("Content-Type", ArrivedRequest.headerText(typeAndBody[0].getBytes(ISO_8859_1)));
        byte[] body = typeAndBody.length == 2 ? typeAndBody[1].getBytes(ISO_8859_1) : new byte[0];
        String whole = read(ArrivedRequest.of(headers, body, Integer.MAX_VALUE));
        String pieces = read(ArrivedRequest.of(headers, body, 1 + body.length % 7));
        require(Objects.equals(whole, pieces), "the size of the pieces matters", whole + " against " + pieces);
        return whole != null;
    }

    /** The form as JSON, or {@code null} if it is refused. */
    private String read(Exchange exchange) {
        try {
            RecordValue form = reader.read(new OpenRequest(exchange, SETTINGS).form(reader));
            Oracle.fitsText(form);
            return writer.text(form);
        } catch (Failure failure) {
            Oracle.refusal(failure, 400, 413, 415, 422);
            return null;
        } finally {
            exchange.end();
        }
    }
}
