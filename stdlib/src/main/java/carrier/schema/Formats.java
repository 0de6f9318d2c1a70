package carrier.schema;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The format versions of Carrier's own tables, as the database records them. */
final class Formats {
    private static final String CREATE = """
            do $$ begin
              if to_regnamespace('carrier') is null then create schema carrier; end if;
            end $$;
            create table carrier.formats (name text primary key, version bigint not null)""";

    private static final String RECORD = """
            insert into carrier.formats (name, version) values (?, ?)
            on conflict (name) do update set version = excluded.version""";

    private final Work work;
    private final List<OwnTables> parts;
    private final boolean recorded;
    private final Map<String, Long> versions;

    /** @throws Refusal if a part has a newer format than this version of Carrier knows */
    Formats(Work work, List<OwnTables> parts) {
        this.work = work;
        this.parts = parts;
        recorded = work.one(
                Query.read(
                        "select exists (select from pg_tables where schemaname = 'carrier' and tablename = 'formats')"),
                row -> row.bool(0));
        versions = recorded ? read(work) : Map.of();
        parts.forEach(this::checkKnown);
    }

    private static Map<String, Long> read(Work work) {
        return work
                .rows(
                        Query.read("select name, version from carrier.formats"),
                        row -> Map.entry(row.text(0), row.integer(1)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private void checkKnown(OwnTables part) {
        if (versionOf(part) > part.steps().size()) {
            throw new Refusal("A newer Carrier has used this database: its " + part.name() + " tables have format "
                    + versionOf(part) + ", and this Carrier knows formats up to "
                    + part.steps().size()
                    + ". Run the newer Carrier, or restore a backup from before it.");
        }
    }

    boolean has(OwnTables part) {
        return versionOf(part) > 0;
    }

    boolean areCurrent() {
        return parts.stream().allMatch(this::isCurrent);
    }

    /** Runs the steps that are due. The caller holds the schema's lock. */
    void upgrade() {
        if (!recorded) {
            work.execute(Query.script(CREATE));
        }
        for (OwnTables part : parts) {
            if (!isCurrent(part)) {
                part.steps().stream().skip(versionOf(part)).forEach(step -> work.execute(Query.script(step)));
                work.execute(Query.of(RECORD, Bind.text(part.name()), Bind.integer((long)
                        part.steps().size())));
            }
        }
    }

    private boolean isCurrent(OwnTables part) {
        return versionOf(part) == part.steps().size();
    }

    private long versionOf(OwnTables part) {
        return versions.getOrDefault(part.name(), 0L);
    }
}
