package carrier.sql;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Span;
import carrier.sqlsyntax.Passage;
import carrier.sqlsyntax.Token;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the text of a call's SQL must be like, whatever the schema is. */
final class TextRules {
    private static final Set<String> QUERIES = Set.of("select", "with", "values", "table");
    private static final Set<String> CHANGES = Set.of("insert", "update", "delete", "merge");
    private static final Set<String> BEFORE_HARMLESS_INTO = Set.of("insert", "merge", "as", ".");
    private static final Set<String> BEFORE_LOCK = Set.of("for", "key");
    private static final String SCHEMA_HELP = "views and functions go in `sql/*.sql`, and tables in a migration file";

    private final Passage passage;
    private final List<Diagnostic> faults = new ArrayList<>();

    private TextRules(Passage passage) {
        this.passage = passage;
    }

    /** The faults of a statement that has tokens, in a call with arguments in these places. */
    static List<Diagnostic> faults(Passage passage, List<Span> arguments) {
        Diagnostic unreadable = passage.unreadable();
        if (unreadable != null) {
            return List.of(unreadable);
        }
        TextRules rules = new TextRules(passage);
        rules.checkKind();
        if (rules.faults.isEmpty()) {
            passage.indexesOf(token -> true).forEach(rules::checkToken);
            rules.checkParameters(arguments);
        }
        return rules.faults;
    }

    /** Whether the statement itself changes rows. What the functions that it calls do cannot be seen. */
    static boolean changesRows(Passage passage) {
        return passage.indexesOf(token -> token.isAny(CHANGES))
                .anyMatch(index -> !passage.at(index - 1).isAny(BEFORE_LOCK));
    }

    private void checkKind() {
        Token first = passage.at(
                passage.indexesOf(token -> !token.is("(")).findFirst().orElse(0));
        if (!first.isAny(QUERIES) && !first.isAny(CHANGES)) {
            forbid(
                    first,
                    "SQL must be one query or one change of rows, and `" + first.text() + "` starts neither",
                    "start with `select`, `with`, `insert`, `update`, `delete` or `merge`; " + SCHEMA_HELP);
            return;
        }
        passage.indexesOf(token -> token.is(";"))
                .findFirst()
                .ifPresent(index -> forbid(
                        passage.at(index),
                        "a call takes one SQL statement, and another follows here",
                        "make a call for each, inside `transaction { }`"));
    }

    private void checkToken(int index) {
        Token token = passage.at(index);
        if (token.name().equals("set_config") || (token.name().equals("pg_settings") && changesRows(passage))) {
            forbid(
                    token,
                    "SQL may not use `" + token.name() + "`, which could change whose rows it sees",
                    "to get past the policies, put the call inside `system { }`");
        } else if (token.is("into") && !passage.at(index - 1).isAny(BEFORE_HARMLESS_INTO)) {
            forbid(token, "`select … into` makes a table", "to copy rows, write `insert into … select …`");
        } else if (token.is("{")) {
            faults.add(passage.error(
                    "invalid-sql",
                    token,
                    "PostgreSQL's SQL has no `{` outside quotes",
                    "pass a value as an argument, and write `$1` for it"));
        }
    }

    private void checkParameters(List<Span> arguments) {
        Set<Integer> used = new HashSet<>();
        for (Token token : passage.tokens()) {
            if (token.kind() == Token.Kind.PARAMETER) {
                int number = numberOf(token);
                used.add(number);
                if (number < 1 || number > arguments.size()) {
                    String help = number < 1 ? "the first argument after the SQL is `$1`" : "pass it after the SQL";
                    faults.add(passage.error("sql-argument", token, "`" + token.text() + "` has no argument", help));
                }
            }
        }
        for (int number = 1; number <= arguments.size() && !used.contains(0); number++) {
            if (!used.contains(number)) {
                faults.add(new Diagnostic(
                        Diagnostic.Severity.ERROR,
                        "sql-argument",
                        "the SQL does not use this argument",
                        arguments.get(number - 1),
                        "write `$" + number + "` where it belongs, outside quotes, or remove it"));
            }
        }
    }

    static int numberOf(Token parameter) {
        return new BigInteger(parameter.text().substring(1))
                .min(BigInteger.valueOf(Integer.MAX_VALUE))
                .intValue();
    }

    private void forbid(Token token, String message, String help) {
        faults.add(passage.error("forbidden-sql", token, message, help));
    }
}
