package carrier.sql;

import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads a file of SQL statements. */
final class SqlFile {
    private static final Set<String> NAMED_KINDS = Set.of("view", "function", "procedure", "type", "domain", "table");
    private static final Set<String> BEFORE_NAME = Set.of("if", "not", "exists");

    private SqlFile() {}

    /** Its statements. A semicolon ends none inside brackets, or inside a function's {@code begin atomic … end}. */
    static List<Passage> statements(Source file) {
        List<Passage> statements = new ArrayList<>();
        Passage whole = new Passage(Lexer.tokens(file.text()), (from, to) -> new Span(file, from, to));
        int start = 0;
        int depth = 0;
        for (int index = 0; index <= whole.tokens().size(); index++) {
            Token token = whole.at(index);
            if (token.is("(")
                    || token.is("case")
                    || (token.is("atomic") && whole.at(index - 1).is("begin"))) {
                depth++;
            } else if (token.is(")") || token.is("end")) {
                depth = Math.max(0, depth - 1);
            } else if (index == whole.tokens().size() || (token.is(";") && depth == 0)) {
                if (index > start) {
                    statements.add(new Passage(whole.tokens().subList(start, index), whole.places()));
                }
                start = index + 1;
            }
        }
        return statements;
    }

    /** The name of the view, function, type or table that a statement is about, without its schema. */
    static Token subject(Passage statement) {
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
