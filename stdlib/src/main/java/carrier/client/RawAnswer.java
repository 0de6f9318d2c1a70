package carrier.client;

import carrier.fetch.Fetcher;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.RecordValue;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What {@code send} gives. */
final class RawAnswer {
    static final RecordType TYPE = RecordType.inline(List.of(
            Field.of("status", Scalar.INT),
            Field.of("headers", new MapType(Scalar.STRING)),
            Field.of("text", Scalar.STRING)));

    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([a-z0-9][-\\w.:]*)");

    private RawAnswer() {}

    static RecordValue of(Fetcher.Fetched answer) {
        Map<String, String> headers = new LinkedHashMap<>();
        answer.headers()
                .map()
                .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(", ", values)));
        Matcher named = CHARSET.matcher(headers.getOrDefault("content-type", ""));
        Charset charset = named.find() && Charset.isSupported(named.group(1))
                ? Charset.forName(named.group(1))
                : StandardCharsets.UTF_8;
        return new RecordValue((long) answer.status(), headers, new String(answer.body(), charset));
    }
}
