package carrier.schema.migrations;

import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.schema.change.Plan;
import carrier.schema.change.Step;
import carrier.schema.change.StepText;
import carrier.schema.layout.Layout;
import carrier.schema.layout.SnapshotFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A project's migration files, in the order of their numbers. */
public record MigrationFolder(List<MigrationFile> files) {
    public static final String PATH = "migrations/";

    private static final Pattern NUMBERED = Pattern.compile("([0-9]{1,18})(?![0-9]).*", Pattern.DOTALL);

    /** Throws a {@link Refusal} if the files have no clear order, or a snapshot is damaged or alone. */
    public static MigrationFolder of(List<Source> sources) {
        Map<String, Source> snapshots = new HashMap<>();
        sources.stream()
                .filter(source ->
                        !isSql(source) && NUMBERED.matcher(nameOf(source)).matches())
                .forEach(source -> snapshots.put(stemOf(source), source));
        Map<Long, MigrationFile> files = new TreeMap<>();
        for (Source sql : sources.stream().filter(MigrationFolder::isSql).toList()) {
            Source json = snapshots.remove(stemOf(sql));
            MigrationFile file = new MigrationFile(
                    numberOf(sql),
                    nameOf(sql),
                    new Source(sql.path(), sql.text().replaceAll("\r\n?", "\n")),
                    json == null ? null : SnapshotFormat.read(json));
            MigrationFile twin = files.put(file.number(), file);
            if (twin != null) {
                throw sameNumber(twin, file);
            }
        }
        for (Source source : sources) {
            if (snapshots.containsValue(source)) {
                throw new Refusal(stemOf(source) + ".sql is missing, and its snapshot " + nameOf(source)
                        + " is still there. Restore the file under that name; if no database has run it, you may"
                        + " delete the snapshot instead.");
            }
        }
        return new MigrationFolder(List.copyOf(files.values()));
    }

    /** The layout that all the files leave. */
    public Layout layout() {
        return layoutOf(files);
    }

    public Layout layoutBefore(MigrationFile file) {
        return layoutOf(files.subList(0, files.indexOf(file)));
    }

    public Layout layoutAfter(MigrationFile file) {
        return layoutOf(files.subList(0, files.indexOf(file) + 1));
    }

    public long lastNumber() {
        return files.isEmpty() ? 0 : files.get(files.size() - 1).number();
    }

    /** Throws a {@link Refusal} if there are files, and the program wants a change that none of them makes. */
    public void requireCovers(Layout wanted) {
        List<Step> missing = files.isEmpty() ? List.of() : Plan.between(layout(), wanted);
        if (!missing.isEmpty()) {
            throw new Refusal("The program is ahead of its migration files, which do not yet "
                    + StepText.summary(missing) + ". Run `carrier migrate generate`.");
        }
    }

    private static Layout layoutOf(List<MigrationFile> files) {
        return files.stream()
                .map(MigrationFile::snapshot)
                .filter(Objects::nonNull)
                .reduce(Layout.EMPTY, (earlier, later) -> later);
    }

    private static long numberOf(Source sql) {
        Matcher name = NUMBERED.matcher(nameOf(sql));
        if (!name.matches()) {
            throw new Refusal(sql.path() + " has no number, so it has no place in the order. Name it like"
                    + " 0002_backfill.sql, or move it out of the folder.");
        }
        return Long.parseLong(name.group(1));
    }

    private static Refusal sameNumber(MigrationFile one, MigrationFile other) {
        return new Refusal(one.path() + " and " + other.path() + " have the same number. Take the one that no"
                + " database has run: if it was generated, delete it with its snapshot and run `carrier migrate"
                + " generate` again; if it was written by hand, give it the next free number.");
    }

    private static boolean isSql(Source source) {
        return source.path().toLowerCase(Locale.ROOT).endsWith(".sql");
    }

    private static String nameOf(Source source) {
        return source.path().substring(source.path().lastIndexOf('/') + 1);
    }

    private static String stemOf(Source source) {
        return source.path().replaceFirst("\\.[^.]*$", "");
    }
}
