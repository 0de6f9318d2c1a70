package carrier.diagnostic;

/** One line of source, fit for a terminal, and the columns of it that a span covers. A long line is cut round the span. */
record Excerpt(String text, int indent, int width) {
    private static final int LONGEST_WHOLE_LINE = 160;
    private static final int CONTEXT = 40;
    private static final int LONGEST_MARK = 80;
    private static final String CUT = "...";

    static Excerpt of(Span span, int line) {
        String text = span.source().lineText(line);
        int lineStart = span.source().lineStart(line);
        int start = span.start() >= lineStart
                ? span.start() - lineStart
                : text.length() - text.stripLeading().length();
        int from = Math.min(start, text.length());
        int to = Math.max(from, Math.min(span.end() - lineStart, text.length()));
        int left = 0;
        int right = text.length();
        if (text.length() > LONGEST_WHOLE_LINE) {
            left = boundary(text, from - CONTEXT);
            right = boundary(text, Math.min(to + CONTEXT, from + LONGEST_MARK));
            to = Math.min(to, right);
        }
        String before = (left > 0 ? CUT : "") + Glyphs.printable(text.substring(left, from));
        String marked = Glyphs.printable(text.substring(from, to));
        String after = Glyphs.printable(text.substring(to, right)) + (right < text.length() ? CUT : "");
        return new Excerpt(before + marked + after, Glyphs.width(before), Math.max(1, Glyphs.width(marked)));
    }

    /** The nearest offset in the text that does not split a surrogate pair. */
    private static int boundary(String text, int offset) {
        int at = Math.max(0, Math.min(offset, text.length()));
        return at > 0 && at < text.length() && Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
    }
}
