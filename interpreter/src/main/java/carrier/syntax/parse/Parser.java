package carrier.syntax.parse;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.syntax.Declaration;
import carrier.syntax.Lexeme;
import carrier.syntax.SourceFile;
import carrier.syntax.TypeSyntax;
import carrier.syntax.grammar.Grammar;
import carrier.syntax.grammar.ParseException;
import carrier.syntax.grammar.Token;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Turns text into a syntax tree, in linear time. It takes any text: what does not parse is reported and left broken. */
public final class Parser {
    private Parser() {}

    /** A tree with all that it was read from. The lexemes are to be trusted only if there was no error. */
    public record Reading(SourceFile file, List<Lexeme> lexemes) {}

    public static SourceFile parse(Source source, Diagnostics diagnostics) {
        return parse(source, diagnostics, (file, first) -> file);
    }

    /** Parses for a tool that lays the text out again. */
    public static Reading read(Source source, Diagnostics diagnostics) {
        return parse(source, diagnostics, (file, first) -> new Reading(file, Lexemes.of(first, file.comments())));
    }

    private static <T> T parse(Source source, Diagnostics diagnostics, BiFunction<SourceFile, Token, T> result) {
        Faults faults = new Faults(diagnostics);
        Scanner scanner = new Scanner(source, faults);
        try {
            Grammar grammar = grammar(scanner, faults);
            Token first = grammar.token.next;
            List<Declaration> declarations = grammar.File();
            faults.flush();
            return result.apply(new SourceFile(source, declarations, scanner.comments()), first);
        } catch (ParseException e) {
            throw new IllegalStateException("the list of declarations recovers from every failure", e);
        }
    }

    /** The type that a string such as {@code "Row[]"} names, or null if it is not one. */
    public static @Nullable TypeSyntax parseType(String text) {
        Diagnostics diagnostics = new Diagnostics();
        Faults faults = new Faults(diagnostics);
        Scanner scanner = new Scanner(new Source("<type>", text), faults);
        try {
            TypeSyntax type = grammar(scanner, faults).WholeType();
            faults.flush();
            return diagnostics.hasErrors() ? null : type;
        } catch (ParseException e) {
            return null;
        }
    }

    private static Grammar grammar(Scanner scanner, Faults faults) {
        return new Grammar(Brackets.pair(scanner.scan(), faults), faults);
    }
}
