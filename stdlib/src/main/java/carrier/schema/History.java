package carrier.schema;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.schema.migrations.MigrationFile;
import carrier.schema.migrations.MigrationFolder;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The migration files that a database has been through, beside those that the project has. */
record History(List<Entry> entries, MigrationFolder folder) {
    static final OwnTables TABLES = new OwnTables("migrations", List.of("""
            create table carrier.migrations (
              number bigint primary key,
              name text not null,
              checksum text not null,
              adopted boolean not null,
              applied_at timestamptz not null default now()
            )"""));

    private static final String READ = "select number, name, checksum, adopted from carrier.migrations order by number";
    private static final String RECORD =
            "insert into carrier.migrations (number, name, checksum, adopted) values (?, ?, ?, ?)";

    /**
     * One file on record.
     *
     * @param adopted whether it never ran, because the database already had its schema
     */
    record Entry(long number, String name, String checksum, boolean adopted) {}

    static History read(Work work, MigrationFolder folder) {
        return new History(
                work.rows(Query.read(READ), row -> new Entry(row.integer(0), row.text(1), row.text(2), row.bool(3))),
                folder);
    }

    static void record(Work work, MigrationFile file, boolean adopted) {
        work.execute(Query.of(
                RECORD,
                Bind.integer(file.number()),
                Bind.text(file.name()),
                Bind.text(file.checksum()),
                Bind.bool(adopted)));
    }

    List<MigrationFile> pending() {
        return folder.files().stream().filter(file -> entryOf(file) == null).toList();
    }

    /** What a newer version of the project has run, after all of this one's files. */
    List<Entry> ahead() {
        return unknown()
                .filter(entry -> folder.files().isEmpty() || entry.number() > folder.lastNumber())
                .toList();
    }

    /** The entries that name no file of the project. */
    Stream<Entry> unknown() {
        return entries.stream()
                .filter(entry ->
                        folder.files().stream().noneMatch(file -> file.name().equals(entry.name())));
    }

    @Nullable
    Entry entryOf(MigrationFile file) {
        return entries.stream()
                .filter(entry -> entry.name().equals(file.name()))
                .findFirst()
                .orElse(null);
    }

    boolean isEdited(MigrationFile file) {
        Entry entry = entryOf(file);
        return entry != null && !entry.checksum().equals(file.checksum());
    }

    /** @throws Refusal unless the files are what the database ran, followed by what it has yet to run */
    History verified() {
        for (MigrationFile file : folder.files()) {
            if (isEdited(file)) {
                throw new Refusal(file.path() + " was edited after the database ran it. Restore it, and put the change"
                        + " in a new file.");
            }
        }
        List<Entry> ahead = ahead();
        unknown().forEach(entry -> requireFile(entry, ahead));
        for (MigrationFile file : pending()) {
            Entry last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
            if (last != null && file.number() < last.number()) {
                throw new Refusal(file.path() + " is out of order: it has not run, and the later " + last.name()
                        + " has. Give it a number after that; if it was generated, delete it with its snapshot and"
                        + " run `carrier migrate generate` again.");
            }
        }
        return this;
    }

    private void requireFile(Entry entry, List<Entry> ahead) {
        for (MigrationFile file : pending()) {
            if (file.checksum().equals(entry.checksum())) {
                throw new Refusal("The database ran " + file.path() + " under the name " + entry.name()
                        + ". Give the file that name back.");
            }
        }
        if (!ahead.contains(entry)) {
            throw new Refusal("The database has run " + MigrationFolder.PATH + entry.name()
                    + ", and the project has no such file. Restore it from version control, or use a database that"
                    + " was built from this project's files.");
        }
    }
}
