package carrier.syntax.parse;

import carrier.diagnostic.Suggestions;
import carrier.syntax.grammar.GrammarConstants;
import carrier.syntax.grammar.Token;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Guesses from a token that the grammar cannot take what its writer meant. */
final class Hints {
    private static final List<String> STATEMENTS = List.of(
            "let", "var", "if", "else", "for", "match", "guard", "return", "transaction", "system", "try", "catch");

    private Hints() {}

    /** Help for an unexpected token: its own if it gives itself away, else what the grammar says of that place. */
    static @Nullable String forUnexpected(Token found, @Nullable String ofThePlace) {
        String help = switch (found.image) {
            case ".." -> "count with `array.range(0, n)`, and cut with `array.slice` or `string.slice`";
            case "::" -> "write a dot: `Status.active`";
            case "**", "^" -> "Carrier has no power or bit operators; multiply with `*`";
            case "|>" -> "pass the value as the first argument: `string.trim(text)`";
            case "&" -> "write `&&` for \"and\"; a record type takes in another with `...Other`";
            case "++" -> "join strings or arrays with `+`, and count with `n = n + 1`";
            case "@" -> "an annotation follows what it marks: `email: String @email`";
            case "extends", "implements" -> "bring in another type's fields with `...Other` between the braces";
            default -> null;
        };
        if (help != null) {
            return help;
        }
        return ofThePlace == null ? forOutOfPlace(found) : ofThePlace;
    }

    private static @Nullable String forOutOfPlace(Token found) {
        return switch (found.image) {
            case "|" -> "write `||` for \"or\", `Type?` for a value that may be null, and an `enum` for a choice";
            case "in" -> "test for an item with `array.contains(items, item)`";
            case "as" -> "Carrier has no casts; give a local its type, as in `let x: Type = json.to(value)`";
            case "is", "instanceof" -> "compare with `==` or `!=`";
            case "..." -> "`...` spreads only into a record; join arrays with `+`";
            case "else" -> "`else` follows the block of an `if`, or the condition of a `guard`";
            case "<" -> "only the built-in types take a type in `< >`";
            case "." -> found.next.kind == GrammarConstants.NUMBER ? "a number starts with a digit: `0.5`" : null;
            default -> null;
        };
    }

    /** Help for a statement that starts with a word that starts none. */
    static String forStatement(Token word) {
        if (Keywords.surelyDeclares(word)) {
            return "declarations stand at the top level of a file, outside all braces";
        }
        return switch (word.image) {
            case "while", "loop", "do", "until", "foreach" ->
                "every loop is `for item in items { ... }`; count with `for i in array.range(0, n)`, and leave with `break`";
            case "switch", "when", "case" -> "write `match value { a => { ... } else => { ... } }`";
            case "throw", "raise" -> "write `fail(\"code\", \"message\")`";
            case "finally" -> "put what must always run after the `catch` block";
            case "catch" -> "`catch` follows the block of a `try`";
            case "become" -> ProtocolSyntax.BECOME;
            case "as" -> "write `as self.parties.name { ... }`; bind any other party with `let` first";
            case "unless" -> "write `if !condition { ... }`";
            case "print", "echo", "puts" -> "write `logs.info(\"message\", { key: value })`";
            default -> {
                String guess = Suggestions.didYouMean(word.image, STATEMENTS);
                yield guess == null
                        ? "a local is declared with `let name: Type = value`, and a call is `name(arguments)`"
                        : guess;
            }
        };
    }
}
