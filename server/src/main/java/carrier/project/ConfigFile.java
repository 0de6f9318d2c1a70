package carrier.project;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code carrier.toml}. It uses the streaming parser, because loading a mapper would slow every command's start. */
final class ConfigFile {
    private static final String PACKAGE = "package";
    private static final List<String> KEYS = List.of("name", "version");

    private final Source source;
    private final Diagnostics diagnostics;
    private final Map<String, String> values = new HashMap<>();

    private ConfigFile(Source source, Diagnostics diagnostics) {
        this.source = source;
        this.diagnostics = diagnostics;
    }

    static PackageInfo read(Text text, Diagnostics diagnostics) {
        if (text.fault() != null) {
            diagnostics.add(text.fault());
            return PackageInfo.NONE;
        }
        return new ConfigFile(text.source(), diagnostics).read();
    }

    private PackageInfo read() {
        // TOML has no line that ends in a lone CR, but sources do, and the swap moves no offset.
        try (JsonParser parser = new TomlFactory().createParser(source.text().replaceAll("\r(?!\n)", "\n"))) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                readTable(parser);
            }
        } catch (JsonProcessingException e) {
            reportSyntax(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new PackageInfo(values.get("name"), values.get("version"));
    }

    private void readTable(JsonParser parser) throws IOException {
        String name = parser.currentName();
        boolean isTable = parser.nextToken() == JsonToken.START_OBJECT;
        Span span = locate(name, 0);
        if (name.equals(PACKAGE) && isTable) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                readKey(parser, span.end());
            }
            return;
        }
        parser.skipChildren();
        if (name.equals(PACKAGE)) {
            diagnostics.error("invalid-config", span, "`package` must be a table", "write `[package]` above its keys");
        } else {
            String help = KEYS.contains(name) ? "move it below `[package]`" : "the only table is `[package]`";
            diagnostics.warning(
                    "unknown-config", span, "unknown " + (isTable ? "table" : "key") + " `" + name + "`", help);
        }
    }

    private void readKey(JsonParser parser, int tableStart) throws IOException {
        String key = parser.currentName();
        JsonToken value = parser.nextToken();
        if (!KEYS.contains(key)) {
            diagnostics.warning(
                    "unknown-config",
                    locate(key, tableStart),
                    "unknown key `" + key + "` in `[package]`",
                    Suggestions.help(key, KEYS, "its keys are"));
        } else if (value == JsonToken.VALUE_STRING) {
            values.put(key, parser.getText());
        } else {
            diagnostics.error(
                    "invalid-config", locate(key, tableStart), "`" + key + "` must be a string", "put it in quotes");
        }
        parser.skipChildren();
    }

    /** The parser keeps no positions, so this finds a key where one can stand, outside comments. */
    private Span locate(String key, int from) {
        Matcher found = Pattern.compile(
                        "(?m)#.*|(?:^|[\\[{,.])[ \\t]*[\"']?(" + Pattern.quote(key) + ")[\"']?[ \\t]*[=.\\]]")
                .matcher(source.text())
                .region(from, source.text().length());
        while (found.find()) {
            if (found.group(1) != null) {
                return new Span(source, found.start(1), found.end(1));
            }
        }
        return new Span(source, from, from);
    }

    private void reportSyntax(JsonProcessingException failure) {
        JsonLocation location = failure.getLocation();
        int length = source.text().length();
        int offset = location == null ? 0 : (int) Math.max(0, Math.min(location.getCharOffset(), length));
        String cause = failure.getOriginalMessage();
        if (cause.equals("Duplicate key")) {
            offset = entryBefore(offset);
        } else if (cause.equals("Unknown token")
                && offset < length
                && source.text().charAt(offset) > '~') {
            // The character is often one that cannot be seen, such as a no-break space.
            cause = "unexpected "
                    + Objects.requireNonNullElse(Character.getName(source.text().codePointAt(offset)), "character");
        }
        diagnostics.error(
                "invalid-config",
                new Span(source, offset, offset),
                "this is not valid TOML: " + cause.toLowerCase(Locale.ROOT),
                "write each key once, as `name = \"shop\"`, with straight quotes and plain spaces");
    }

    /** The parser sees that a key is repeated only at the token after its value, which is lines further on. */
    private int entryBefore(int offset) {
        for (int line = source.line(offset); line >= 1; line--) {
            int start = source.lineStart(line);
            String before = start < offset ? source.lineText(line).strip() : "";
            if (!before.isEmpty() && !before.startsWith("#")) {
                return start;
            }
        }
        return offset;
    }
}
