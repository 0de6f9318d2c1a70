package carrier.deployment;

import carrier.audit.AuditTables;
import carrier.auth.AuthTables;
import carrier.database.Database;
import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.events.EventTables;
import carrier.idempotency.StoredResponses;
import carrier.jobs.JobTables;
import carrier.mail.Outbox;
import carrier.postgres.EmbeddedPostgres;
import carrier.program.Program;
import carrier.protocol.Protocols;
import carrier.schema.OwnTables;
import carrier.schema.PartyFunctions;
import carrier.schema.Schema;
import carrier.sql.FolderRecord;
import carrier.sql.ProjectSql;
import java.util.List;

/** All that a program keeps in its database: Carrier's own tables, the models' tables, and its own SQL on top. */
public final class Storage {
    private static final List<OwnTables> OWN_TABLES = List.of(
            AuthTables.TABLES,
            AuditTables.TABLES,
            StoredResponses.TABLES,
            FolderRecord.TABLES,
            JobTables.TABLES,
            Outbox.TABLES,
            EventTables.TABLES,
            PartyFunctions.TABLES,
            Protocols.TABLES);

    private final Program program;
    private final List<Source> migrations;
    private final ProjectSql sql;

    public Storage(Program program, Scripts scripts) {
        this.program = program;
        this.migrations = scripts.migrations();
        this.sql = new ProjectSql(program, scripts.sql());
    }

    /**
     * Brings a database up to the program, and checks the program's SQL against it.
     *
     * @return warnings for the programmer, in whole sentences
     * @throws Refusal if it cannot; the database is then as it was
     */
    public List<String> apply(Database database) {
        List<String> warnings = Schema.apply(database, program, OWN_TABLES, migrations, sql);
        if (sql.replacedObjects()) {
            database.renewConnections();
        }
        return warnings;
    }

    /**
     * The errors in the program's SQL, found on a database that is made for the purpose, if it has any SQL.
     * Where that database or its schema cannot be made, that is the error.
     */
    public List<Diagnostic> rehearse() {
        if (sql.isEmpty()) {
            return List.of();
        }
        try (EmbeddedPostgres scratch = EmbeddedPostgres.scratch();
                Database database = Database.open(scratch.url(), 1)) {
            apply(database);
        } catch (Refusal refusal) {
            if (sql.errors().isEmpty()) {
                return List.of(unchecked(refusal));
            }
        }
        return sql.errors();
    }

    private Diagnostic unchecked(Refusal refusal) {
        return new Diagnostic(
                Diagnostic.Severity.ERROR,
                "unchecked-sql",
                "the SQL cannot be checked against the schema. "
                        + String.valueOf(refusal.getMessage()).replaceFirst("\\.$", ""),
                program.service().span(),
                "`carrier check --no-sql` checks all the rest");
    }

    ProjectSql sql() {
        return sql;
    }
}
