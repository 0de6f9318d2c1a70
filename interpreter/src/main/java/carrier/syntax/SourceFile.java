package carrier.syntax;

import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import java.util.List;

/** A parsed file. Its comments are kept, in order, for tools that rewrite it. */
public record SourceFile(Source source, List<Declaration> declarations, List<Span> comments) {}
