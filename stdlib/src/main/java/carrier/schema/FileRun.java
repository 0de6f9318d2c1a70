package carrier.schema;

import carrier.database.Query;
import carrier.database.SqlFailures;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.schema.layout.Names;
import carrier.schema.layout.SqlText;
import carrier.schema.migrations.MigrationFile;
import carrier.sqlsyntax.Passage;
import carrier.sqlsyntax.SqlFile;
import carrier.sqlsyntax.Token;
import carrier.value.Failure;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.postgresql.util.ServerErrorMessage;

/** Runs the statements of a migration file inside the open transaction, which the file can neither end nor outlast. */
final class FileRun {
    private static final Pattern BEGIN_OR_COMMIT =
            Pattern.compile("(begin|start transaction)( .*)?|(commit|end)( work| transaction)?( and( no)? chain)?");
    private static final Pattern OTHER_ENDING =
            Pattern.compile("(rollback|abort|commit|end)(?!( work| transaction)? to )( .*)?|prepare transaction");

    private static final Pattern CLIENT_COPY = Pattern.compile("copy .*(from stdin|to stdout)( .*)?");

    private static final String SETTINGS = "select name, setting from pg_settings where source = 'session'";

    private final Work work;
    private final MigrationFile file;

    FileRun(Work work, MigrationFile file) {
        this.work = work;
        this.file = file;
    }

    void run() {
        Map<String, String> settings = settings();
        for (Passage statement : SqlFile.statements(file.sql())) {
            if (!BEGIN_OR_COMMIT.matcher(words(statement)).matches()) {
                run(statement);
            }
        }
        send("set constraints all immediate", file.sql().text().stripTrailing().length());
        restore(settings);
    }

    private void run(Passage statement) {
        int start = statement.at(0).start();
        if (OTHER_ENDING.matcher(words(statement)).matches()) {
            throw new Refusal(place(start) + "This statement would end the transaction that Carrier runs"
                    + " the file in. Remove it. " + undone(file));
        }
        if (CLIENT_COPY.matcher(words(statement)).matches()) {
            throw new Refusal(place(start) + "Only psql can copy rows to or from its own streams. Write"
                    + " them as `insert` statements. " + undone(file));
        }
        send(file.sql().text().substring(start, statement.last().end()), start);
    }

    /** Its words outside quotes and comments, in lower case and joined by spaces. */
    private static String words(Passage statement) {
        return statement.tokens().stream()
                .filter(token -> token.kind() == Token.Kind.WORD)
                .map(Token::name)
                .collect(Collectors.joining(" "));
    }

    private void send(String sql, int offset) {
        try {
            work.execute(Query.script(sql));
        } catch (Failure failure) {
            if (SchemaLock.isLockFailure(failure)) {
                throw failure;
            }
            ServerErrorMessage error = SqlFailures.serverMessage(failure);
            int position = error == null ? 0 : Math.max(0, error.getPosition() - 1);
            int within = sql.offsetByCodePoints(0, Math.min(position, sql.codePointCount(0, sql.length())));
            String reason = error == null ? Schema.reason(failure) + "." : explain(error);
            throw new Refusal(place(offset + within) + reason + " " + undone(file), failure);
        }
    }

    /** The error's detail is left out, because it shows the values of rows. */
    private static String explain(ServerErrorMessage error) {
        String message = String.valueOf(error.getMessage()).replaceFirst("\\.?$", ".");
        return switch (String.valueOf(error.getSQLState())) {
            case "25001", "2D000" ->
                message + " Every file runs in one transaction: write the statement so that it can, such as without"
                        + " `concurrently`, or run it by hand.";
            default -> message;
        };
    }

    static String undone(MigrationFile file) {
        return "Nothing of " + file.name() + " was applied, so you may still edit it.";
    }

    private String place(int offset) {
        return file.path() + ":" + file.sql().line(offset) + ": ";
    }

    private Map<String, String> settings() {
        return work.rows(Query.script(SETTINGS), row -> Map.entry(row.text(0), row.text(1))).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** What the file has set must not reach the next file, or a request that a pooler gives the same connection. */
    private void restore(Map<String, String> before) {
        work.execute(Query.script("reset session authorization; reset role; discard temp"));
        settings().forEach((name, value) -> {
            String old = before.get(name);
            if (!Objects.equals(old, value)) {
                work.execute(Query.script("reset " + Names.quote(name)));
                if (old != null) {
                    work.execute(Query.script(
                            "select set_config(" + SqlText.literal(name) + ", " + SqlText.literal(old) + ", true)"));
                }
            }
        });
    }
}
