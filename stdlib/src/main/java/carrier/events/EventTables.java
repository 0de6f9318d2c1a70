package carrier.events;

import carrier.database.Authority;
import carrier.schema.OwnTables;
import java.util.List;

/**
 * The stored events. Ids are taken before the commit, so they appear out of order, and a reader that resumed by id would
 * miss a late one. A position is given after the commit, by one transaction at a time, so positions appear in order.
 */
public final class EventTables {
    /** A plan that was made for an empty table must still use the indexes when it has grown. */
    private static final String INDEXED = """
            set enable_seqscan = off set enable_bitmapscan = off set jit = off set plan_cache_mode = force_generic_plan""";

    private static final String EVENTS = """
            create table carrier.events (
              id bigint generated always as identity primary key,
              name text not null,
              payload jsonb not null,
              tenant text,
              created_at timestamptz not null
            );
            create index on carrier.events (coalesce(tenant, ''), name, created_at);
            alter table carrier.events enable row level security;
            create policy own_tenant on carrier.events for select to %1$s
              using (coalesce(tenant, '') = (select current_setting('carrier.current_tenant', true)));
            grant usage on schema carrier to %1$s;
            grant select on carrier.events to %1$s;
            """.formatted(Authority.ROLE);

    /**
     * The last position has a row of its own, so that none is given twice after events were deleted. The index of all
     * tenants is on {@code position + 0}, so that one tenant's page is never found by walking through the others' events.
     */
    private static final String POSITIONS = """
            alter table carrier.events add column position bigint, set (autovacuum_vacuum_scale_factor = 0.01);
            create index on carrier.events (id) where position is null;
            create unique index on carrier.events ((position + 0)) where position + 0 is not null;
            create index on carrier.events (coalesce(tenant, ''), name, position) where position is not null;
            create table carrier.event_head (
              only_row boolean primary key default true check (only_row),
              position bigint not null
            );
            create table carrier.hidden_payloads (
              id bigint primary key references carrier.events on delete cascade,
              payload jsonb not null
            );

            create function carrier.number_events(most bigint, out head bigint, out numbered bigint)
            language plpgsql %1$s
            as $$ declare waiting bigint[]; begin
              perform from carrier.events e where e.position is null order by e.id limit 1;
              if found then
                perform pg_advisory_xact_lock(hashtextextended('carrier.events', 0));
                waiting := array(select e.id from carrier.events e where e.position is null order by e.id limit most);
              end if;
              numbered := coalesce(cardinality(waiting), 0);
              head := coalesce((select h.position from carrier.event_head h where only_row), 0);
              if numbered > 0 then
                for n in 1 .. numbered loop
                  update carrier.events set position = head + n where id = waiting[n];
                end loop;
                head := head + numbered;
                insert into carrier.event_head values (true, head) on conflict (only_row) do update set position = head;
                perform pg_notify('carrier_events', head::text);
              end if;
            end $$;

            create function carrier.whole_payload(event bigint, visible jsonb) returns text language plpgsql stable %1$s
            as $$ begin
              return coalesce((select h.payload from carrier.hidden_payloads h where h.id = event), visible)::text;
            end $$;

            create function carrier.latest_events(names text[], after bigint, through bigint, most bigint, room bigint)
            returns table (place bigint, owner text, kind text, body text, is_cut bool) language plpgsql stable %1$s
            as $$ declare e record; begin
              for e in
                select id, position, tenant, name, payload from carrier.events
                where position + 0 > after and position + 0 <= through order by position + 0 limit most
              loop
                place := e.position; owner := coalesce(e.tenant, ''); kind := e.name;
                body := case when e.name = any(names) then carrier.whole_payload(e.id, e.payload) end;
                room := room - coalesce(octet_length(body), 0); most := most - 1; is_cut := room <= 0 or most = 0;
                return next;
                exit when is_cut;
              end loop;
            end $$;

            create function carrier.earlier_events(
              whose text, names text[], after bigint, through bigint, most bigint, room bigint)
            returns table (place bigint, owner text, kind text, body text, is_cut bool) language plpgsql stable %1$s
            as $$ declare e record; begin
              for e in
                select page.* from unnest(names) wanted, lateral (
                  select id, position, name, payload from carrier.events
                  where coalesce(tenant, '') = whose and name = wanted and position > after
                  order by position limit most) page
                where page.position <= through order by page.position limit most
              loop
                place := e.position; owner := whose; kind := e.name; body := carrier.whole_payload(e.id, e.payload);
                room := room - octet_length(body); most := most - 1; is_cut := room <= 0 or most = 0;
                return next;
                exit when is_cut;
              end loop;
            end $$;
            """.formatted(INDEXED);

    /**
     * The event of a protocol has a dot in its name, and its payload is only the key of a version, as an array. So it
     * is small, and this table, which {@code system} reads in full, names no party.
     */
    private static final String CHANGES = """
            create policy declared on carrier.events as restrictive for select to %2$s using (strpos(name, '.') = 0);
            create or replace function carrier.whole_payload(event bigint, visible jsonb) returns text
            language plpgsql stable %1$s
            as $$ begin
              if jsonb_typeof(visible) = 'array' then
                return coalesce(carrier.change_event((visible ->> 0)::uuid, (visible ->> 1)::bigint), visible)::text;
              end if;
              return coalesce((select h.payload from carrier.hidden_payloads h where h.id = event), visible)::text;
            end $$;
            """.formatted(INDEXED, Authority.ROLE);

    public static final OwnTables TABLES = new OwnTables("events", List.of(EVENTS, POSITIONS, CHANGES));

    private EventTables() {}
}
