package carrier.sqlsyntax;

import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads a file of SQL statements. */
public final class SqlFile {
    private static final Set<String> NAMED_KINDS = Set.of("view", "function", "procedure", "type", "domain", "table");
    private static final Set<String> BEFORE_NAME = Set.of("if", "not", "exists");

    private SqlFile() {}

    /** Its statements. A semicolon ends none inside brackets, or inside a function's {@code begin atomic … end}. */
    public static List<Passage> statements(Source file) {
        List<Passage> statements = new ArrayList<>();
        Passage whole = new Passage(Lexer.tokens(file.text()), (from, to) -> new Span(file, from, to));
        int start = 0;
        while (start < whole.tokens().size()) {
            int end = endOfStatement(whole, start);
            if (end > start) {
                statements.add(new Passage(whole.tokens().subList(start, end), whole.places()));
            }
            start = end + 1;
        }
        return statements;
    }

    /** Outside {@code begin atomic}, {@code case} and {@code end} need not pair up: either may be a column's label. */
    private static int endOfStatement(Passage whole, int start) {
        int brackets = 0;
        int blocks = 0;
        for (int index = start; index < whole.tokens().size(); index++) {
            Token token = whole.at(index);
            if (token.is("(") || token.is(")")) {
                brackets += token.is("(") ? 1 : -1;
            } else if ((token.is("atomic") && whole.at(index - 1).is("begin")) || (token.is("case") && blocks > 0)) {
                blocks++;
            } else if (token.is("end") && blocks > 0) {
                blocks--;
            } else if (token.is(";") && brackets <= 0 && blocks == 0) {
                return index;
            }
        }
        return whole.tokens().size();
    }

    /** The name of the view, function, type or table that a statement is about, without its schema. */
    public static Token subject(Passage statement) {
        int index = statement
                        .indexesOf(token -> token.isAny(NAMED_KINDS))
                        .findFirst()
                        .orElse(-1)
                + 1;
        while (statement.at(index).isAny(BEFORE_NAME)) {
            index++;
        }
        return statement.at(statement.at(index + 1).is(".") ? index + 2 : index);
    }
}
