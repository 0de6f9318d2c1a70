package carrier.jobs;

import carrier.database.Authority;
import carrier.schema.OwnTables;
import java.util.List;

/**
 * The queue. Each state has its own partial index, so no step costs more for the jobs that are in another. A worker's
 * signs of life are kept apart from the jobs, since a change to a job's row would fail its serializable transaction.
 */
public final class JobTables {
    /** A job that waits for a retry shares its key, so that going back to waiting can never collide with a newer job. */
    static final String UNIQUE_KEY = """
            (unique_key, (case when last_error is null then '' else id::text end))
              where state = 'waiting' and unique_key is not null""";

    public static final OwnTables TABLES =
            new OwnTables("jobs", List.of("""
            create table carrier.jobs (
              id uuid primary key,
              name text not null,
              payload jsonb not null,
              tenant text,
              state text not null default 'waiting' check (state in ('waiting', 'running', 'done', 'failed')),
              attempts bigint not null default 0,
              run_at timestamptz not null,
              last_error text,
              caller jsonb not null,
              unique_key text,
              last_attempt boolean not null default false,
              claim uuid,
              claimed_at timestamptz,
              finished_at timestamptz,
              check (state <> 'running' or claimed_at is not null),
              check (state = 'running' or claim is null),
              check ((state in ('done', 'failed')) = (finished_at is not null))
            ) with (autovacuum_vacuum_scale_factor = 0.01);
            create index on carrier.jobs (name, run_at) where state = 'waiting';
            create index on carrier.jobs (claimed_at) where state = 'running';
            create index on carrier.jobs (finished_at) where state = 'done';
            create index on carrier.jobs (run_at) where state = 'failed';
            create unique index on carrier.jobs (unique_key, (case when last_error is null then '' else id::text end))
              where state = 'waiting' and unique_key is not null;
            alter table carrier.jobs enable row level security;
            create policy own_tenant on carrier.jobs for select to %1$s
              using (coalesce(tenant, '') = (select current_setting('carrier.current_tenant', true)));
            grant usage on schema carrier to %1$s;
            grant select (id, name, payload, tenant, state, attempts, run_at, last_error) on carrier.jobs to %1$s;

            create table carrier.workers (
              id uuid primary key,
              claims uuid[] not null,
              seen_at timestamptz not null
            );

            create table carrier.schedules (
              key text primary key,
              fired_at timestamptz not null
            );
            """.formatted(Authority.ROLE) + Poll.FUNCTION, """
            drop index carrier.jobs_name_run_at_idx;
            create index on carrier.jobs (name, run_at, id) where state = 'waiting';
            """ + Handover.FUNCTION));

    private JobTables() {}
}
