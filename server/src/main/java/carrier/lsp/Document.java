package carrier.lsp;

import carrier.diagnostic.Source;
import carrier.project.FileNames;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/**
 * A text that is open in the editor.
 *
 * @param uri as the client spells it, which is how it must be sent back
 * @param path made up, if the URI names no file
 */
record Document(String uri, Path path, boolean isFile, String text) {
    private static final Path NOWHERE = Path.of("/carrier-unsaved").toAbsolutePath();

    static Document of(String uri, String text) {
        Path file = fileAt(uri);
        return file != null && file.getParent() != null
                ? new Document(uri, file, true, text)
                : new Document(
                        uri,
                        NOWHERE.resolve(java.util.UUID.nameUUIDFromBytes(uri.getBytes(StandardCharsets.UTF_8))
                                + "/unsaved.carrier"),
                        false,
                        text);
    }

    /** Clients differ in what they escape, and in how many slashes they write. */
    static @Nullable Path fileAt(String uri) {
        if (!uri.startsWith("file:")) {
            return null;
        }
        try {
            String path =
                    URLDecoder.decode(uri.substring("file:".length()).replace("+", "%2B"), StandardCharsets.UTF_8);
            return FileNames.parse(path.replaceFirst("^//(localhost)?/", "/").replaceFirst("^/(?=[A-Za-z]:)", ""));
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    /** A source drops a byte-order mark, which the client counts on the first line if it sent one. */
    int hiddenUnits(int line) {
        return line == 0 && text.startsWith("\uFEFF") ? 1 : 0;
    }

    /** The offset in this document's source that is nearest to a position. */
    int offset(Source source, Position position) {
        if (position.getLine() >= source.line(source.text().length())) {
            return source.text().length();
        }
        int line = Math.max(position.getLine(), 0);
        int start = source.lineStart(line + 1);
        int column = Math.max(position.getCharacter(), hiddenUnits(line)) - hiddenUnits(line);
        return start + Math.min(column, source.lineEnd(line + 1) - start);
    }
}
