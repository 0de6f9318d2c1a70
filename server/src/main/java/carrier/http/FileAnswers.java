package carrier.http;

import carrier.deployment.Deployment;
import carrier.endpoint.Reply;
import carrier.http.request.Exchange;
import carrier.value.Failure;
import carrier.value.FileValue;
import java.math.BigInteger;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Answers with a file: all of it, the range that was asked for, or word that the caller has it already. */
final class FileAnswers {
    private static final Pattern RANGE = Pattern.compile("(?i)bytes=\\s*(?=-?\\d)(\\d*)-(\\d*)");

    /** Types that run no script. Browsers do not show a PDF in a sandbox. */
    private static final Pattern PASSIVE =
            Pattern.compile("application/pdf|image/(?:png|jpeg|gif|webp|avif)|(?:audio|video)/[a-z0-9.-]+");

    private static final String INERT = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private final ErrorAnswers errors;

    FileAnswers(Deployment deployment) {
        this.errors = new ErrorAnswers(deployment);
    }

    /** A header that the program has set takes the place of the usual one. */
    Answer of(Exchange exchange, FileValue file, Reply reply) {
        String tag = Objects.requireNonNullElse(header(reply, "ETag"), '"' + file.sha256() + '"');
        boolean plainRead = reply.status() == HttpStatus.OK_200 && exchange.isGetOrHead();
        Answer answer = plainRead ? read(exchange, file, tag) : Answer.of(reply.status(), file, 0, file.size());
        if (answer.status() == HttpStatus.RANGE_NOT_SATISFIABLE_416 && plainRead) {
            return answer;
        }
        Map<String, String> usual = new LinkedHashMap<>();
        usual.put("Content-Disposition", attachment(file.name()));
        usual.put("X-Content-Type-Options", "nosniff");
        usual.put("ETag", tag);
        usual.put("Cache-Control", "private, no-cache");
        if (plainRead) {
            usual.put("Accept-Ranges", "bytes");
        }
        String type = Objects.requireNonNullElse(header(reply, "Content-Type"), file.contentType());
        if (header(reply, "Content-Disposition") != null
                && !PASSIVE.matcher(type).matches()) {
            usual.put("Content-Security-Policy", INERT);
        }
        usual.forEach((name, value) -> {
            if (header(reply, name) == null) {
                answer.with(name, value);
            }
        });
        reply.ownHeaders().forEach(header -> answer.with(header.name(), header.value()));
        return answer;
    }

    /** Several ranges, or one that is malformed, may be answered with the whole file, and are. */
    private Answer read(Exchange exchange, FileValue file, String tag) {
        if (exchange.headerLines("If-None-Match").stream()
                .flatMap(line -> Arrays.stream(line.split(",")))
                .map(String::strip)
                .anyMatch(known -> known.equals("*") || strong(known).equals(strong(tag)))) {
            // Jetty gives any answer a length, and that of a 304 must be the file's.
            return Answer.of(HttpStatus.NOT_MODIFIED_304, file, 0, file.size());
        }
        long size = file.size();
        Answer whole = Answer.of(HttpStatus.OK_200, file, 0, size);
        Matcher range = RANGE.matcher(Objects.requireNonNullElse(exchange.header(HttpHeader.RANGE), ""));
        String condition = exchange.header(HttpHeader.IF_RANGE);
        if (size == 0
                || !exchange.method().equals("GET")
                || !range.matches()
                || (condition != null && (!condition.equals(tag) || tag.startsWith("W/")))) {
            return whole;
        }
        boolean suffix = range.group(1).isEmpty();
        long first = suffix ? Math.max(0, size - number(range.group(2))) : number(range.group(1));
        long last = suffix || range.group(2).isEmpty() ? Long.MAX_VALUE : number(range.group(2));
        if (last < first) {
            return whole;
        }
        if (first >= size) {
            Failure failure = new Failure(416, "range_not_satisfiable", "The file has " + size + " bytes");
            return errors.answer(failure, exchange.id(), Target.CHALLENGE).with("Content-Range", "bytes */" + size);
        }
        last = Math.min(last, size - 1);
        return Answer.of(HttpStatus.PARTIAL_CONTENT_206, file, first, last - first + 1)
                .with("Content-Range", "bytes " + first + "-" + last + "/" + size);
    }

    private static long number(String digits) {
        return new BigInteger(digits).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    }

    private static String strong(String tag) {
        return tag.startsWith("W/") ? tag.substring(2) : tag;
    }

    private static @Nullable String header(Reply reply, String name) {
        return reply.headers().stream()
                .filter(header -> header.name().equalsIgnoreCase(name))
                .map(Reply.Header::value)
                .findFirst()
                .orElse(null);
    }

    /** As RFC 6266 has it: a name in plain ASCII for old clients, and the exact one if that differs. */
    private static String attachment(String name) {
        String plain = name.replaceAll("[^ -~]|[\"\\\\%;]", "_");
        String exact = URLEncoder.encode(name, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A");
        return "attachment; filename=\"" + plain + '"' + (plain.equals(name) ? "" : "; filename*=UTF-8''" + exact);
    }
}
