package carrier.testcalls;

import carrier.pure.UrlEncoding;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An answer that a test gives in place of another service.
 *
 * @param call a method and a path, as {@code GET /rates/{currency}?day=monday}
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Stub(String client, String call, int status, byte[] body) {
    static final String FORM = "a method and a path, as \"GET /rates\"";

    private static final Pattern CALL = Pattern.compile("(GET|POST|PUT|PATCH|DELETE) /.*");

    static boolean isCall(String text) {
        return CALL.matcher(text).matches();
    }

    /** Whether it answers a request. A segment in braces stands for any, and the request may have more in its query. */
    public boolean answers(String caller, String method, String target) {
        if (!client.equals(caller) || !call.startsWith(method + " ")) {
            return false;
        }
        String own = call.substring(method.length() + 1);
        List<String> wanted = segments(own);
        List<String> given = segments(target);
        return wanted.size() == given.size()
                && IntStream.range(0, wanted.size())
                        .allMatch(i ->
                                wanted.get(i).matches("\\{.*}") || wanted.get(i).equals(given.get(i)))
                && query(target).containsAll(query(own));
    }

    private static List<String> segments(String target) {
        return decoded(target.replaceFirst("^/", "").split("\\?", 2)[0].split("/", -1));
    }

    private static List<String> query(String target) {
        int mark = target.indexOf('?');
        return mark < 0 ? List.of() : decoded(target.substring(mark + 1).split("&", -1));
    }

    private static List<String> decoded(String[] parts) {
        return Arrays.stream(parts)
                .map(part -> URLDecoder.decode(UrlEncoding.repair(part).replace("+", "%2B"), StandardCharsets.UTF_8))
                .toList();
    }
}
