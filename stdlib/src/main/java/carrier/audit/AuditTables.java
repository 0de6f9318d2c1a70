package carrier.audit;

import carrier.database.Authority;
import carrier.schema.OwnTables;
import java.util.List;

/** The table of audit entries. A program's SQL may read those of its tenant or, with no tenant, those that have none. */
public final class AuditTables {
    public static final OwnTables TABLES = new OwnTables("audit", List.of("""
            create table carrier.audit_log (
              id bigint generated always as identity primary key,
              action text not null,
              entity text not null,
              entity_id text not null,
              actor_id uuid,
              tenant text,
              metadata jsonb not null,
              created_at timestamptz not null
            );
            create index on carrier.audit_log (coalesce(tenant, ''), created_at);
            create index on carrier.audit_log (entity_id);

            alter table carrier.audit_log enable row level security;
            create policy own_tenant on carrier.audit_log for select to %1$s
              using (coalesce(tenant, '') = (select current_setting('carrier.current_tenant', true)));
            grant usage on schema carrier to %1$s;
            grant select on carrier.audit_log to %1$s;
            """.formatted(Authority.ROLE)));

    private AuditTables() {}
}
