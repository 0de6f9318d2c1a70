package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.*;

import carrier.diagnostic.Suggestions;
import carrier.syntax.grammar.Token;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words that start a declaration or an entry of a route. None of them is reserved. */
public final class Keywords {
    public static final List<String> DECLARATIONS = List.of(
            "service",
            "auth",
            "role",
            "import",
            "enum",
            "type",
            "model",
            "crud",
            "policy",
            "protocol",
            "fn",
            "action",
            "route",
            "middleware",
            "stream",
            "client",
            "event",
            "job",
            "schedule",
            "on",
            "test");

    private static final Set<String> FOREIGN_FUNCTIONS = Set.of("function", "func", "fun", "def");
    private static final Set<String> FOREIGN_TYPES = Set.of("struct", "class", "interface", "record");
    private static final Set<String> MODIFIERS = Set.of("export", "pub", "public", "private", "static", "async");
    public static final List<String> ROUTE_ENTRIES =
            List.of("params", "query", "headers", "input", "max_body_bytes", "status", "rate_limit", "handler");
    public static final List<String> MIDDLEWARE_ENTRIES = List.of("headers", "handler");
    public static final List<String> STREAM_ENTRIES =
            List.of("params", "query", "headers", "rate_limit", "send", "receive", "handler");

    private Keywords() {}

    /** Notes the start of a declaration, and replaces another language's keyword with Carrier's. */
    public static void begin(Token keyword, Faults faults) {
        if (keyword.kind != WORD) {
            return;
        }
        faults.beginDeclaration();
        if (FOREIGN_FUNCTIONS.contains(keyword.image)) {
            // An action may do all that the function's body could hold.
            faults.respell(keyword, "action", Habit.FUNCTION);
        } else if (FOREIGN_TYPES.contains(keyword.image)) {
            faults.respell(keyword, "type", Habit.RECORD_TYPE);
        }
    }

    public static boolean modifier(Token token) {
        return token.kind == WORD
                && MODIFIERS.contains(token.image)
                && (known(token.next) || MODIFIERS.contains(token.next.image));
    }

    static boolean known(Token token) {
        String word = token.image;
        return token.kind == WORD
                && (DECLARATIONS.contains(word) || FOREIGN_FUNCTIONS.contains(word) || FOREIGN_TYPES.contains(word));
    }

    /** Whether a keyword and the tokens after it on its line can be nothing but the head of a declaration. */
    static boolean surelyDeclares(Token keyword) {
        Token name = keyword.next;
        if (keyword.kind != WORD
                || name.startsLine
                || (name.kind != WORD && name.kind != OPEN_STRING)
                || !known(keyword)) {
            return false;
        }
        Token third = name.next;
        boolean named = name.kind == WORD;
        return switch (keyword.image) {
            case "import", "schedule", "stream", "test" -> !named;
            case "route" -> named && third.kind == OPEN_STRING;
            case "crud" -> named && Ahead.is(third, "at");
            case "on" -> named && Ahead.is(third, "run");
            case "auth" -> Ahead.is(name, "jwt") || Ahead.is(name, "oidc");
            case "fn", "action", "job", "function", "func", "fun", "def" -> named && third.kind == OPEN_PAREN;
            default ->
                named && (third.kind == OPEN_BRACE || third.kind == AT || third.kind == ARROW || Ahead.is(third, "at"));
        };
    }

    /** The line break before the next line that starts with a keyword, or the end of the text. */
    static int nextDeclarationLine(String text, int from) {
        Matcher line = Pattern.compile("[\r\n](///|(" + String.join("|", DECLARATIONS) + ") [\\w\"])")
                .matcher(text);
        return line.find(from) ? line.start() : text.length();
    }

    public static String help(Token found) {
        if (found.kind == LET || found.kind == VAR || Ahead.is(found, "const")) {
            return "there are no global values; write a function that gives it: `fn name() -> Int { return 1 }`";
        }
        return Suggestions.help(found.image, DECLARATIONS, "the declarations are");
    }

    static boolean routeEntry(Token token) {
        if (Ahead.is(token, "send")) {
            return token.startsLine && token.next.kind == WORD;
        }
        return Ahead.entry(token) && (ROUTE_ENTRIES.contains(token.image) || STREAM_ENTRIES.contains(token.image));
    }

    public static String oneOf(List<String> words) {
        int last = words.size() - 1;
        return "`" + String.join("`, `", words.subList(0, last)) + "` or `" + words.get(last) + "`";
    }

    public static String parametersHelp(Token keyword, String name) {
        String head = "write `" + keyword.image + " " + name;
        return switch (keyword.image) {
            case "permission" -> head + "() by party { ... }`, with any parameters between the brackets";
            case "job" -> head + "(payload: Type) { ... }`, or `()` for no payload";
            default -> head + "(name: Type) -> Type { ... }`";
        };
    }

    public static String routeHelp(Token found, List<String> usual) {
        if (Ahead.is(found, "body") && usual.contains("input")) {
            return "the request's body is declared with `input: Type`";
        }
        if (usual.contains("rate_limit")
                && (Ahead.is(found, "use") || (Ahead.is(found, "idempotent") && usual.contains("input")))) {
            return "`" + found.image + "` stands before the `{`, after `public` or `protect Auth`";
        }
        if (usual.contains("rate_limit") && !found.startsLine && (Ahead.is(found, "by") || Ahead.is(found, "per"))) {
            return "a `rate_limit` takes no key: it counts for each token's user, and else for each address";
        }
        String guess = Suggestions.didYouMean(found.image, usual);
        if (guess != null) {
            return guess;
        }
        return usual.contains("send")
                ? "each event has a `send` of its own, and code stands in `handler { ... }`"
                : "its code stands in `handler { ... }`";
    }
}
