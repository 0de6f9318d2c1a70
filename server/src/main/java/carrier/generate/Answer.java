package carrier.generate;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Statement;
import carrier.syntax.parse.Parser;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A reply that is known to be exactly one expression. */
final class Answer {
    private static final Pattern FENCE =
            Pattern.compile("(?ms)^[ \\t]*(`{3,}|~{3,})[\\w \\t]*\\n(.*?)^[ \\t]*\\1[ \\t]*$");
    private static final Pattern TICKS = Pattern.compile("(?s)(`+)(.+?)\\1");
    private static final String BEFORE = "fn answer() { return ";
    private static final String AFTER = "\n}";

    private final Expression expression;

    private Answer(Expression expression) {
        this.expression = expression;
    }

    /** Reads a reply, with or without a code fence. Comments before and after the expression are dropped. */
    static Answer read(String reply) throws Rejection {
        String code = code(reply.replaceAll("\r\n?", "\n").strip());
        if (code.isEmpty()) {
            throw new Rejection("The reply is empty.");
        }
        if (code.codePoints().anyMatch(Answer::isUnfit)) {
            throw new Rejection(
                    "The reply has a control or direction character; in a string, write it as a \\u escape.");
        }
        Source source = new Source("answer", BEFORE + code + AFTER);
        Diagnostics diagnostics = new Diagnostics();
        List<Declaration> parsed = Parser.parse(source, diagnostics).declarations();
        if (diagnostics.hasErrors()
                || parsed.size() != 1
                || !(parsed.get(0) instanceof Declaration.Function function)
                || function.body().statements().size() != 1
                || !(function.body().statements().get(0) instanceof Statement.Return only)
                || only.value() == null) {
            throw new Rejection(diagnostics.all().stream()
                    .map(error -> "\nerror[" + error.code() + "]: " + error.message()
                            + (error.help() == null ? "" : "\n  help: " + error.help()))
                    .collect(Collectors.joining("", "The reply is not exactly one expression.", "")));
        }
        if (Trees.expressions(only).stream().anyMatch(Expression.Slot.class::isInstance)) {
            throw new Rejection("The reply holds a slot, and must be finished code.");
        }
        return new Answer(only.value());
    }

    private static String code(String reply) throws Rejection {
        List<String> fenced = FENCE.matcher(reply)
                .results()
                .map(fence -> fence.group(2).stripTrailing().stripIndent())
                .toList();
        if (fenced.size() > 1) {
            throw new Rejection("The reply has several blocks of code, and must have one expression.");
        }
        Matcher ticked = TICKS.matcher(reply);
        return (!fenced.isEmpty() ? fenced.get(0) : ticked.matches() ? ticked.group(2) : reply).strip();
    }

    /** What cannot be saved as UTF-8, or would make the code look other than it runs. */
    private static boolean isUnfit(int character) {
        return (Character.isISOControl(character) && character != '\n' && character != '\t')
                || Character.getType(character) == Character.SURROGATE
                || (character >= 0x202A && character <= 0x202E)
                || (character >= 0x2066 && character <= 0x2069);
    }

    /**
     * Puts it in a slot's place, in brackets if it would not be one node of the tree there without them.
     *
     * @return where it stands in the new source
     */
    Span replace(Span slot) throws Rejection {
        Source old = slot.source();
        String code = laidOut(slot);
        for (String form : List.of(code, "(" + code + ")")) {
            Source changed = new Source(
                    old.path(),
                    old.text().substring(0, slot.start()) + form + old.text().substring(slot.end()));
            Span place = new Span(changed, slot.start(), slot.start() + form.length());
            Diagnostics diagnostics = new Diagnostics();
            List<Expression> nodes =
                    Trees.expressions(Parser.parse(changed, diagnostics).declarations());
            if (!diagnostics.hasErrors()
                    && nodes.stream().anyMatch(node -> node.span().equals(place))) {
                return place;
            }
        }
        throw new Rejection("The expression does not parse in the slot's place.");
    }

    /** Its lines end and are indented as the slot's line is. Inside a string, an indent would change the value. */
    private String laidOut(Span slot) {
        Source file = slot.source();
        String line = file.lineText(slot.line());
        String indent = line.substring(0, line.length() - line.stripLeading().length());
        String lineEnd = file.text().substring(file.lineEnd(slot.line()), file.lineStart(slot.line() + 1));
        List<Span> strings = Trees.expressions(expression).stream()
                .filter(node -> node instanceof Expression.Text || node instanceof Expression.Interpolation)
                .map(Expression::span)
                .toList();
        Span span = expression.span();
        return Pattern.compile("\n").matcher(span.text()).replaceAll(found -> {
            int at = span.start() + found.start();
            boolean bare = span.source().text().startsWith("\n\n", at)
                    || strings.stream().anyMatch(string -> string.start() <= at && at < string.end());
            return bare ? lineEnd : lineEnd + indent;
        });
    }
}
