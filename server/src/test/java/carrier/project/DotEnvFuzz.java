package carrier.project;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.diagnostic.Refusal;
import carrier.fuzz.FuzzTarget;
import carrier.fuzz.Seeds;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code .env}. An error names a line of the file and quotes none of it, and any value can be written in quotes. */
public final class DotEnvFuzz implements FuzzTarget {
    private static final Pattern ERROR = Pattern.compile("(?:At l|L)ine (\\d+) of \\.env[ -~]+");
    private static final String SECRET = "s3";

    @Override
    public Stream<String> seeds() {
        return Stream.concat(Seeds.literals("DotEnvTest"), Seeds.files("/template/env"));
    }

    @Override
    public List<String> words() {
        return List.of("export ", "\uFEFF", "\u00A0", "\u2028", "“", "”", "\r\n", " #", SECRET);
    }

    @Override
    public boolean accepts(byte[] input) {
        String text = new String(input, UTF_8);
        String quoted =
                "NAME=\"" + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\r", "\\r") + '"';
        require(parse(quoted.getBytes(UTF_8)).equals(Map.of("NAME", text)), "a quoted value changed", quoted);
        try {
            parse(input);
            return true;
        } catch (Refusal refusal) {
            Matcher error = ERROR.matcher(refusal.getMessage());
            require(error.matches() && !error.group().contains(SECRET), "the file is quoted", refusal);
            require(Integer.parseInt(error.group(1)) <= text.split("\r\n?|\n", -1).length, "no such line", refusal);
            return false;
        }
    }

    private static Map<String, String> parse(byte[] file) {
        return DotEnv.parse(Text.decode(".env", ByteBuffer.wrap(file)));
    }
}
