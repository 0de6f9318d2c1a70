package carrier.syntax;

import carrier.diagnostic.Span;

/** A word in the source. For a quoted record key, the text is the string's value. */
public record Name(String text, Span span) {}
