package carrier.http;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.deployment.Deployment;
import carrier.endpoint.Reply;
import carrier.fuzz.FuzzTarget;
import carrier.fuzz.Oracle;
import carrier.fuzz.Seeds;
import carrier.http.request.CallingBrowser;
import carrier.http.request.PercentEncoding;
import carrier.testing.Offline;
import carrier.value.FileLabels;
import carrier.value.FileValue;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpFields;

/** The input as {@code Cookie}, as {@code Range} and {@code If-None-Match}, and as the name of a download. */
public final class HeadersFuzz implements FuzzTarget {
    private static final int SIZE = 100;
    private static final Pattern STRETCH = Pattern.compile("bytes (\\d+)-(\\d+)/" + SIZE);

    private final Deployment deployment = Offline.link(Seeds.checked("service Headers {}"));
    private final FileAnswers files = new FileAnswers(deployment);

    @Override
    public Stream<String> seeds() {
        return Seeds.literals("DownloadsTest", "SessionsTest").filter(text -> text.length() < 100);
    }

    @Override
    public List<String> words() {
        return Stream.concat(Oracle.EDGES.stream(), Stream.of("bytes=", "theme="))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) {
        String header = ArrivedRequest.headerText(input);
        String text = new String(input, UTF_8);
        require(Oracle.isText(String.valueOf(cookie(header))), "PostgreSQL cannot take the cookie", header);
        if (Oracle.isText(text)) {
            String sent = "a=b; theme=" + PercentEncoding.encode(text, "\"%,;\\");
            require(text.equals(cookie(sent)), "a cookie changed", sent);
        }
        FileValue file = FileValue.of(FileLabels.name(text), FileLabels.contentType(header), new byte[SIZE]);
        Answer answer = files.of(
                ArrivedRequest.of("", HttpFields.build().add("Range", header).add("If-None-Match", header)),
                file,
                new Reply(200));
        require(Set.of(200, 206, 304, 416).contains(answer.status()), "an undocumented status", answer.status());
        for (Reply.Header line : answer.headers()) {
            require(line.value().matches("[ -~]*"), "a header is not plain text", line);
            if (line.name().equals("Content-Range") && answer.status() == 206) {
                Matcher stretch = STRETCH.matcher(line.value());
                require(
                        stretch.matches()
                                && Long.parseLong(stretch.group(1)) <= Long.parseLong(stretch.group(2))
                                && Long.parseLong(stretch.group(2)) < SIZE,
                        "a range outside the file",
                        line);
            }
        }
        return answer.status() == 206;
    }

    private String cookie(String header) {
        return new CallingBrowser(
                        deployment, ArrivedRequest.of("", HttpFields.build().add("Cookie", header)))
                .cookie("theme");
    }
}
