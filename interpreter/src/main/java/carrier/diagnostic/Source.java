package carrier.diagnostic;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One source text. Offsets into it count UTF-16 units; lines and columns count from 1, columns in code points. */
public final class Source {
    private final String path;
    private final String text;
    private final int[] lineStarts;

    /** Makes a source from a path relative to the project root, with forward slashes. A leading BOM is dropped. */
    public Source(String path, String text) {
        this.path = path;
        String content = text.startsWith("\uFEFF") ? text.substring(1) : text;
        this.text = content;
        this.lineStarts = IntStream.rangeClosed(0, content.length())
                .filter(at -> at == 0 || endsLine(content, at - 1))
                .toArray();
    }

    private static boolean endsLine(String text, int at) {
        char c = text.charAt(at);
        return c == '\n' || (c == '\r' && !text.startsWith("\n", at + 1));
    }

    public String path() {
        return path;
    }

    public String text() {
        return text;
    }

    public int line(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    public int column(int offset) {
        return text.codePointCount(lineStart(line(offset)), offset) + 1;
    }

    public int lineStart(int line) {
        return lineStarts[line - 1];
    }

    /** The text of a line, without its line break. */
    public String lineText(int line) {
        return text.substring(lineStart(line), lineEnd(line));
    }

    /** The offset of a line's break, or of the end of the text. */
    public int lineEnd(int line) {
        int start = lineStart(line);
        int end = line < lineStarts.length ? lineStarts[line] : text.length();
        while (end > start && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
            end--;
        }
        return end;
    }
}
