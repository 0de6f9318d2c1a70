package carrier.crud;

import carrier.program.PathTemplate;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;

/** Writes the {@code Location} of what was created. */
public final class Locations {
    private Locations() {}

    /** A path with no parameters, encoded and with a slash at its end. */
    public static String under(PathTemplate path) {
        return path.segments().stream()
                .map(segment -> encode(segment.text()) + "/")
                .collect(Collectors.joining("", "/", ""));
    }

    static String encode(String segment) {
        return URLEncoder.encode(segment, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
