package carrier.sql;

import carrier.database.Authority;
import carrier.database.Query;
import carrier.database.Work;
import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.sql.DatabaseObject.Sighting;
import carrier.sqlsyntax.Passage;
import carrier.sqlsyntax.SqlFile;
import carrier.sqlsyntax.Token;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies the files in {@code sql/}. What they made the last time is dropped first, so a view may change its columns, a
 * function its result, and what no file makes any more is gone.
 */
final class SqlFolder {
    /** The files run inside the schema's transaction, which a file's own brackets must not end. */
    private static final Set<String> BRACKETS = Set.of("begin", "start", "commit", "end");

    private static final Set<String> FORBIDDEN = Set.of("rollback", "abort", "savepoint", "release", "prepare", "copy");
    private static final Set<String> OTHER_SETS = Set.of("local", "session", "constraints");
    private static final Set<String> ALREADY_THERE = Set.of("42P07", "42P06", "42710", "42723", "42701");
    private static final Set<String> NOT_THERE = Set.of("42P01", "42883", "42704");

    private final List<Source> files;
    private final String digest;

    /** The names of what could not be made, whose uses are not errors of their own. */
    private final Set<String> unmade = new HashSet<>();

    SqlFolder(List<Source> files) {
        this.files = files;
        String all = files.stream().map(SqlFolder::text).collect(Collectors.joining("\0"));
        digest = files.isEmpty()
                ? FolderRecord.NO_FILES
                : UUID.nameUUIDFromBytes(all.getBytes(StandardCharsets.UTF_8)).toString();
    }

    boolean isEmpty() {
        return files.isEmpty();
    }

    /** Whether these files were the last to be applied, and all that they made is still there. */
    boolean isApplied(Work work) {
        return FolderRecord.digest(work).equals(digest)
                && (files.isEmpty() || new HashSet<>(present(work)).containsAll(FolderRecord.objects(work)));
    }

    /** Drops what the files made, but for that which a table or a hand-made object needs. */
    void remove(Work work) {
        Set<DatabaseObject> recorded = new HashSet<>(FolderRecord.objects(work));
        List<DatabaseObject> left = new ArrayList<>(recorded.isEmpty() ? List.of() : present(work));
        left.retainAll(recorded);
        boolean progress = true;
        while (progress) {
            progress = left.removeIf(object -> object.drop(work));
        }
        FolderRecord.save(work, FolderRecord.NO_FILES, left);
    }

    void apply(Work work, Diagnostics diagnostics) {
        remove(work);
        unmade.clear();
        Set<DatabaseObject> kept = new HashSet<>(FolderRecord.objects(work));
        Set<Sighting> before = new HashSet<>(DatabaseObject.all(work));
        for (Source file : files) {
            SqlFile.statements(file).forEach(statement -> run(work, statement, diagnostics));
            work.execute(Query.script("reset role; reset search_path"));
        }
        List<Sighting> made = DatabaseObject.all(work).stream()
                .filter(now -> !before.contains(now) || kept.contains(now.object()))
                .toList();
        made.forEach(sighting -> sighting.object().open(work));
        made.stream()
                .map(Sighting::schema)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(schema ->
                        work.execute(Query.script("grant usage on schema " + schema + " to " + Authority.ROLE)));
        FolderRecord.save(work, digest, made.stream().map(Sighting::object).toList());
    }

    /** Whether an objection only follows from an error in a file that has been reported. */
    boolean explains(@Nullable Objection objection) {
        return objection != null
                && NOT_THERE.contains(objection.state())
                && Stream.of(objection.message().split("[ \".(]", -1)).anyMatch(unmade::contains);
    }

    private void run(Work work, Passage statement, Diagnostics diagnostics) {
        Token first = statement.at(0);
        Diagnostic fault = first.isAny(FORBIDDEN)
                ? statement.error(
                        "forbidden-sql",
                        first,
                        "a file in `sql/` cannot use `" + first.name() + "`",
                        "the files make views and functions, and all run in one transaction")
                : statement.unreadable();
        if (fault != null) {
            diagnostics.add(fault);
        } else if (first.isAny(BRACKETS) || send(work, statement, diagnostics)) {
            return;
        }
        unmade.add(SqlFile.subject(statement).name());
    }

    private boolean send(Work work, Passage statement, Diagnostics diagnostics) {
        // What a file sets must not stay on a connection that a pooler hands on.
        boolean lasts = statement.at(0).is("set") && !statement.at(1).isAny(OTHER_SETS);
        Rendering rendering = new Rendering(
                statement,
                token -> Rendering.Piece.of(lasts && token.equals(statement.at(0)) ? "set local" : token.text()));
        Objection objection = Objection.to(work, () -> work.execute(Query.script(rendering.sql())));
        if (objection != null && !explains(objection)) {
            Objection told = ALREADY_THERE.contains(objection.state())
                    ? objection.withHint("the files run again after each change, so write `or replace` or"
                            + " `if not exists`, or move this to a migration file")
                    : objection;
            diagnostics.add(told.in(rendering, statement.spanOf(SqlFile.subject(statement))));
        }
        return objection == null;
    }

    private static List<DatabaseObject> present(Work work) {
        return DatabaseObject.all(work).stream().map(Sighting::object).toList();
    }

    /** A checkout's line ends are no change. */
    private static String text(Source file) {
        return file.text().replace("\r\n", "\n");
    }
}
