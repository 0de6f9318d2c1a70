package carrier.sqlsyntax;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the escapes in names such as {@code U&"d\0061ta"}, so that a name is known however it is spelled. */
final class UnicodeNames {
    private UnicodeNames() {}

    static List<Token> decode(List<Token> tokens) {
        return IntStream.range(0, tokens.size())
                .mapToObj(index -> decode(tokens, index))
                .toList();
    }

    private static Token decode(List<Token> tokens, int index) {
        Token token = tokens.get(index);
        if (token.kind() != Token.Kind.QUOTED_NAME || token.text().startsWith("\"")) {
            return token;
        }
        boolean chosen = index + 2 < tokens.size() && tokens.get(index + 1).is("uescape");
        String escape = chosen ? escapeIn(tokens.get(index + 2), token.name()) : "\\";
        String name = Pattern.compile(
                        Pattern.quote(escape) + "(?:\\+((?:0\\p{XDigit}|10)\\p{XDigit}{4})|(\\p{XDigit}{4})|.)")
                .matcher(token.name())
                .replaceAll(found -> {
                    String digits = found.group(1) == null ? found.group(2) : found.group(1);
                    return Matcher.quoteReplacement(
                            digits == null ? escape : Character.toString(Integer.parseInt(digits, 16)));
                });
        return new Token(token.kind(), token.start(), token.end(), token.text(), name);
    }

    /** The character that follows {@code UESCAPE}. If it is itself written in a roundabout way, the name shows it. */
    private static String escapeIn(Token constant, String name) {
        if (constant.text().length() == "'!'".length()) {
            return constant.text().substring(1, 2);
        }
        Matcher first = Pattern.compile("([^+\\p{XDigit}])\\+?\\p{XDigit}{4}").matcher(name);
        return first.find() ? first.group(1) : "\\";
    }
}
