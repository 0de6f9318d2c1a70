package carrier.sql;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Source;
import carrier.fuzz.FuzzTarget;
import carrier.fuzz.Oracle;
import carrier.fuzz.Seeds;
import carrier.sqlsyntax.Lexer;
import carrier.sqlsyntax.Passage;
import carrier.sqlsyntax.SqlFile;
import carrier.sqlsyntax.Token;
import carrier.types.Scalar;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.postgresql.core.NativeQuery;
import org.postgresql.core.Parser;

/** A call's SQL. The driver reads it a second time, and must find one statement with the same constants and placeholders. */
public final class SqlFuzz implements FuzzTarget {
    private static final int MOST_ARGUMENTS = 9;

    @Override
    public Stream<String> seeds() {
        return Stream.concat(
                Seeds.literals("LexerPropertiesTest", "SqlFileTest", "SqlErrorsTest")
                        .flatMap(sql -> Stream.of(sql, "select $1, " + sql)),
                Seeds.files(".sql"));
    }

    @Override
    public List<String> words() {
        return List.of(
                "$1",
                "$2",
                "$$",
                "$a$",
                "e'",
                "U&\"",
                "uescape '!'",
                "\\'",
                "'\n'",
                "/*",
                "*/",
                "--",
                "?",
                "é",
                "\u00A0");
    }

    @Override
    public boolean accepts(byte[] input) throws SQLException {
        Source source = new Source("call.sql", new String(input, UTF_8));
        int end = 0;
        for (Token token : Lexer.tokens(source.text())) {
            require(end <= token.start() && token.start() < token.end(), "tokens overlap", token);
            end = token.end();
        }
        require(end <= source.text().length(), "a token ends outside the text", end);
        boolean accepted = false;
        for (Passage statement : SqlFile.statements(source)) {
            accepted |= accepts(statement);
        }
        return accepted;
    }

    private static boolean accepts(Passage statement) throws SQLException {
        int count =
                Math.min(MOST_ARGUMENTS, parameters(statement.tokens()).max().orElse(0));
        List<Diagnostic> faults = TextRules.faults(statement, Collections.nCopies(count, statement.span()));
        Oracle.shown(faults);
        if (!faults.isEmpty()) {
            return false;
        }
        Template template = new Template(
                statement, Collections.nCopies(count, Argument.of(Scalar.STRING)), Collections.nCopies(count, 0));
        String given = template.rendering().sql();
        List<NativeQuery> sent =
                Parser.parseJdbcSql(Parser.replaceProcessing(given, true, true), true, true, true, false, false);
        require(sent.size() == 1, "the driver sees several statements", given);
        require(sent.get(0).bindPositions.length == count, "the driver sees other placeholders", given);
        List<Token> passedOn = Lexer.tokens(sent.get(0).nativeSql);
        require(
                spelled(passedOn).equals(spelled(statement.tokens())),
                "PostgreSQL gets other tokens",
                sent.get(0).nativeSql);
        return true;
    }

    private static IntStream parameters(List<Token> tokens) {
        return tokens.stream()
                .filter(token -> token.kind() == Token.Kind.PARAMETER)
                .mapToInt(TextRules::numberOf);
    }

    /** The tokens, with each parameter numbered by its first use. */
    private static List<String> spelled(List<Token> tokens) {
        List<Integer> order = parameters(tokens).distinct().boxed().toList();
        return tokens.stream()
                .map(token -> token.kind() == Token.Kind.PARAMETER
                        ? "$" + order.indexOf(TextRules.numberOf(token))
                        : token.text())
                .toList();
    }
}
