package carrier.auth;

import carrier.database.Authority;
import carrier.schema.OwnTables;
import carrier.schema.layout.CallerSql;
import java.util.List;

/** The tables of users and their sign-ins. {@code carrier.users} holds only what a program may read. */
public final class AuthTables {
    public static final OwnTables TABLES =
            new OwnTables("auth", List.of("""
            create table carrier.users (
              id uuid primary key,
              email text not null,
              name text not null,
              tenant text,
              created_at timestamptz not null
            );
            create index on carrier.users (tenant);
            alter table carrier.users enable row level security;
            create policy own_tenant on carrier.users for select to %1$s
              using (tenant = (select %2$s) or (tenant is null and (select %2$s is null)));
            grant usage on schema carrier to %1$s;
            grant select on carrier.users to %1$s;

            create table carrier.credentials (
              user_id uuid primary key references carrier.users on delete cascade,
              email_key text not null unique,
              email_verified boolean not null,
              password_hash text,
              roles text[] not null
            );

            create table carrier.sign_ins (
              id uuid primary key,
              user_id uuid not null references carrier.users on delete cascade,
              tenant text,
              roles text[],
              claims jsonb not null,
              expires_at timestamptz not null
            );
            create index on carrier.sign_ins (user_id);
            create index on carrier.sign_ins (expires_at);

            create table carrier.refresh_tokens (
              hash text primary key,
              sign_in_id uuid not null references carrier.sign_ins on delete cascade,
              parent_hash text,
              first_used_at timestamptz,
              expires_at timestamptz not null
            );
            create index on carrier.refresh_tokens (sign_in_id, expires_at);
            create index on carrier.refresh_tokens (parent_hash);

            create table carrier.login_failures (
              id bigint generated always as identity primary key,
              account text not null,
              replica uuid not null,
              failed_at timestamptz not null
            );
            create index on carrier.login_failures (account);
            create index on carrier.login_failures (failed_at);
            """.formatted(Authority.ROLE, CallerSql.tenant()), """
            alter table carrier.sign_ins add column cookie_hash text unique;

            create table carrier.provider_flows (
              hash text primary key,
              expires_at timestamptz not null
            );
            create index on carrier.provider_flows (expires_at);
            """));

    private AuthTables() {}
}
