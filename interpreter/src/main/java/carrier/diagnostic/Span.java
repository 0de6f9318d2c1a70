package carrier.diagnostic;

/** A stretch of a source, from {@code start} up to but not including {@code end}. */
public record Span(Source source, int start, int end) {
    /** The place of what the runtime declares itself. */
    public static final Span BUILT_IN = new Span(new Source("<built-in>", ""), 0, 0);

    /** From the start of this span to the end of a later one. */
    public Span to(Span last) {
        return new Span(source, start, last.end);
    }

    public int line() {
        return source.line(start);
    }

    public int column() {
        return source.column(start);
    }

    public String text() {
        return source.text().substring(start, end);
    }

    @Override
    public String toString() {
        return source.path() + ":" + line() + ":" + column();
    }
}
