--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: carrier; Type: SCHEMA; Schema: -; Owner: -
--

CREATE SCHEMA carrier;


--
-- Name: pg_trgm; Type: EXTENSION; Schema: -; Owner: -
--

CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;


--
-- Name: EXTENSION pg_trgm; Type: COMMENT; Schema: -; Owner: -
--

COMMENT ON EXTENSION pg_trgm IS 'text similarity measurement and index searching based on trigrams';


--
-- Name: file; Type: DOMAIN; Schema: carrier; Owner: -
--

CREATE DOMAIN carrier.file AS jsonb;


--
-- Name: caller_keys(jsonb); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.caller_keys(claims jsonb) RETURNS bigint[]
    LANGUAGE plpgsql IMMUTABLE
    AS $$ begin
  return array(
    select hashtextextended(claim.key || ' ' || tenant || ' ' || held, 0)
    from jsonb_each(claims) claim, jsonb_array_elements_text(claim.value) held,
      jsonb_array_elements_text(coalesce(claims -> 'tenant_id', '[]') || '[""]') tenant);
end $$;


--
-- Name: change_event(uuid, bigint); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.change_event(instance uuid, number bigint) RETURNS jsonb
    LANGUAGE plpgsql STABLE
    AS $_$ begin
  return (
    select jsonb_build_object('id', id, 'state', state, 'version', version, 'permission', permission, 'readers',
      jsonb_path_query_array(jsonb_build_array(unshown -> 'parties', unshown -> 'observers'), '$[*].*'))
    from carrier.versions where id = instance and version = number);
end $_$;


--
-- Name: complete_job(uuid, uuid, timestamp with time zone, text[], bigint[], timestamp with time zone[], uuid[]); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.complete_job(ended uuid, token uuid, moment timestamp with time zone, names text[], allowed bigint[], times timestamp with time zone[], ids uuid[]) RETURNS TABLE(next_id uuid, next_claim uuid, next_name text, next_attempt bigint, next_is_last boolean, next_run_at timestamp with time zone, next_payload text, next_caller jsonb)
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET jit TO 'off'
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$ declare due uuid; begin
  update carrier.jobs set state = 'done', claim = null, finished_at = moment where id = ended and claim = token;
  if not found then
    raise check_violation using constraint = 'carrier_claim';
  end if;
  if current_setting('transaction_isolation') <> 'read committed' then
    return;
  end if;
  for n in 1 .. cardinality(names) loop
    select id into due from carrier.jobs
    where state = 'waiting' and name = names[n] and (run_at, id) >= (times[n], ids[n]) and run_at <= moment
    order by run_at, id limit 1 for update skip locked;
    continue when not found;
    update carrier.jobs
    set state = 'running', attempts = attempts + 1, claim = gen_random_uuid(), claimed_at = clock_timestamp(),
      last_attempt = attempts + 1 >= allowed[n]
    where id = due
    returning id, claim, name, attempts, last_attempt, run_at,
      case when pg_column_compression(payload) is null and pg_column_size(payload) < 2000 then payload::text end,
      caller
    into next_id, next_claim, next_name, next_attempt, next_is_last, next_run_at, next_payload, next_caller;
    return next;
    return;
  end loop;
end $$;


--
-- Name: count_file_uses(); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.count_file_uses() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $_$ declare field name; was jsonb; becomes jsonb; begin
  for field in select attname from pg_attribute
               where attrelid = tg_relid and atttypid = 'carrier.file'::regtype and not attisdropped loop
    if tg_op = 'TRUNCATE' then
      execute format('update carrier.files f set uses = f.uses - gone.uses
        from (select (%I ->> ''id'')::uuid as id, count(*) as uses from only %s group by 1) gone
        where f.id = gone.id', field, tg_relid::regclass);
      continue;
    end if;
    execute format('select ($1).%1$I, ($2).%1$I', field) into was, becomes using old, new;
    continue when was is not distinct from becomes;
    if becomes is not null then
      update carrier.files set uses = uses + 1
      where id = (becomes ->> 'id')::uuid
        and (offered = pg_current_xact_id() or current_setting('role') <> 'pg_database_owner');
      if not found then
        raise insufficient_privilege using constraint = tg_name,
          message = format('%s.%s takes only a file that Carrier has stored for it', tg_table_name, field);
      end if;
    end if;
    update carrier.files set uses = uses - 1 where id = (was ->> 'id')::uuid;
  end loop;
  return null;
end $_$;


--
-- Name: delete_unused_file(); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.delete_unused_file() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ begin
  delete from carrier.files where id = new.id and uses = 0;
  return null;
end $$;


--
-- Name: earlier_events(text, text[], bigint, bigint, bigint, bigint); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.earlier_events(whose text, names text[], after bigint, through bigint, most bigint, room bigint) RETURNS TABLE(place bigint, owner text, kind text, body text, is_cut boolean)
    LANGUAGE plpgsql STABLE
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET jit TO 'off'
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$ declare e record; begin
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


--
-- Name: is_party(jsonb, jsonb); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.is_party(party jsonb, claims jsonb) RETURNS boolean
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $_$ declare needs jsonb := jsonb_path_query_array(party, '$.keyvalue()'); held jsonb; wanted jsonb; begin
  if needs is null or needs = '[]' then return false; end if;
  <<each_need>> for n in 0 .. jsonb_array_length(needs) - 1 loop
    held := claims -> (needs -> n ->> 'key');
    wanted := jsonb_path_query_array(needs -> n -> 'value', '$[*]');
    for v in 0 .. jsonb_array_length(wanted) - 1 loop
      continue each_need when jsonb_exists(held, wanted ->> v);
    end loop;
    return false;
  end loop;
  return true;
end $_$;


--
-- Name: latest_events(text[], bigint, bigint, bigint, bigint); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.latest_events(names text[], after bigint, through bigint, most bigint, room bigint) RETURNS TABLE(place bigint, owner text, kind text, body text, is_cut boolean)
    LANGUAGE plpgsql STABLE
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET jit TO 'off'
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$ declare e record; begin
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


--
-- Name: may_act(jsonb, jsonb); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.may_act(parties jsonb, rule jsonb) RETURNS boolean
    LANGUAGE plpgsql IMMUTABLE COST 500 PARALLEL SAFE
    AS $$ declare term jsonb; begin
  <<each_term>> for t in 0 .. jsonb_array_length(rule -> 'terms') - 1 loop
    term := rule -> 'terms' -> t;
    for n in 0 .. jsonb_array_length(term -> 'all') - 1 loop
      continue each_term when not carrier.is_party(parties -> (term -> 'all' ->> n), rule -> 'claims');
    end loop;
    for n in 0 .. jsonb_array_length(term -> 'none') - 1 loop
      continue each_term when carrier.is_party(parties -> (term -> 'none' ->> n), rule -> 'claims');
    end loop;
    return true;
  end loop;
  return false;
end $$;


--
-- Name: may_read(jsonb, jsonb, jsonb); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.may_read(parties jsonb, observers jsonb, claims jsonb) RETURNS boolean
    LANGUAGE plpgsql IMMUTABLE COST 500 PARALLEL SAFE
    AS $_$ declare readers jsonb := jsonb_path_query_array(jsonb_build_array(parties, observers), '$[*].*'); begin
  for n in 0 .. jsonb_array_length(readers) - 1 loop
    if carrier.is_party(readers -> n, claims) then return true; end if;
  end loop;
  return false;
end $_$;


--
-- Name: number_events(bigint); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.number_events(most bigint, OUT head bigint, OUT numbered bigint) RETURNS record
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET jit TO 'off'
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$ declare waiting bigint[]; begin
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


--
-- Name: orders_title_id_company_buyer_text_87dd770f(text); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.orders_title_id_company_buyer_text_87dd770f(text) RETURNS SETOF uuid
    LANGUAGE plpgsql STABLE SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET plan_cache_mode TO 'force_custom_plan'
    AS $_$
#variable_conflict use_column
declare "the tenant" text := nullif(current_setting('carrier.current_tenant', true), '');
begin
  return query select "id" from "public"."orders"
  where "company" = "the tenant" and "title" ilike $1
    and ((select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['admin']::text[]) or "buyer" = (select case when current_setting('carrier.current_user', true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$' then current_setting('carrier.current_user', true)::uuid end));
end$_$;


--
-- Name: party_keys(jsonb, jsonb); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.party_keys(parties jsonb, observers jsonb) RETURNS bigint[]
    LANGUAGE plpgsql IMMUTABLE COST 5000 PARALLEL SAFE
    AS $_$ declare
  readers jsonb := jsonb_path_query_array(jsonb_build_array(parties, observers), '$[*].*');
  party jsonb; best text; held jsonb; tenants jsonb; keys bigint[] := '{}';
begin
  for n in 0 .. jsonb_array_length(readers) - 1 loop
    party := readers -> n;
    best := case when jsonb_exists(party, 'sub') then 'sub' when jsonb_exists(party, 'email') then 'email' end;
    if best is null then
      select key into best from jsonb_object_keys(party) key
      order by key in ('roles', 'tenant_id', 'iss', 'aud'), key <> 'roles', key collate "C" limit 1;
      continue when best is null;
    end if;
    held := jsonb_path_query_array(party -> best, '$[*]');
    tenants := coalesce(jsonb_path_query_array(party -> 'tenant_id', '$[*]'), '[""]');
    for v in 0 .. jsonb_array_length(held) - 1 loop
      for t in 0 .. jsonb_array_length(tenants) - 1 loop
        keys := keys || hashtextextended(best || ' ' || (tenants ->> t) || ' ' || (held ->> v), 0);
      end loop;
    end loop;
  end loop;
  return keys;
end $_$;


--
-- Name: poll_jobs(text[], bigint[], bigint[], bigint[], bigint, timestamp with time zone, timestamp with time zone); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.poll_jobs(names text[], allowed bigint[], busy bigint[], served bigint[], free bigint, moment timestamp with time zone, expiry timestamp with time zone) RETURNS SETOF record
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET jit TO 'off'
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$ begin return query
  with known (name, most, running, turn) as (select * from unnest(names, allowed, busy, served)),
  due as (
    select id from known, lateral (
      select id, run_at from carrier.jobs
      where state = 'waiting' and name = known.name and run_at <= moment
      order by run_at limit free for update skip locked) oldest
    order by running + row_number() over (partition by name order by run_at), turn, run_at limit free),
  taken as (
    update carrier.jobs job
    set state = 'running', attempts = attempts + 1, claim = gen_random_uuid(), claimed_at = now(),
      last_attempt = attempts + 1 >= (select most from known where known.name = job.name)
    where id = any (array(select id from due))
    returning id, claim, name, attempts, last_attempt, run_at)
  select
    (select min((select run_at from carrier.jobs
      where state = 'waiting' and name = known.name and run_at > moment order by run_at limit 1)) from known),
    exists (select from carrier.jobs job where job.state = 'running' and claimed_at < now() - interval '15 seconds' and not exists (
  select from carrier.workers worker
  where worker.seen_at >= now() - interval '15 seconds' and job.claim = any (worker.claims))),
    exists (select from carrier.jobs where state = 'done' and finished_at < expiry),
    id, claim, name, attempts, last_attempt
  from (select) always left join taken on true
  order by run_at;
end $$;


--
-- Name: refuse_new_owner(); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.refuse_new_owner() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
  raise insufficient_privilege using constraint = tg_name,
    message = 'only system may change the owner of a row of ' || tg_table_name;
end$$;


--
-- Name: whole_payload(bigint, jsonb); Type: FUNCTION; Schema: carrier; Owner: -
--

CREATE FUNCTION carrier.whole_payload(event bigint, visible jsonb) RETURNS text
    LANGUAGE plpgsql STABLE
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET jit TO 'off'
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$ begin
  if jsonb_typeof(visible) = 'array' then
    return coalesce(carrier.change_event((visible ->> 0)::uuid, (visible ->> 1)::bigint), visible)::text;
  end if;
  return coalesce((select h.payload from carrier.hidden_payloads h where h.id = event), visible)::text;
end $$;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: audit_log; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.audit_log (
    id bigint NOT NULL,
    action text NOT NULL,
    entity text NOT NULL,
    entity_id text NOT NULL,
    actor_id uuid,
    tenant text,
    metadata jsonb NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: audit_log_id_seq; Type: SEQUENCE; Schema: carrier; Owner: -
--

ALTER TABLE carrier.audit_log ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME carrier.audit_log_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: counted_files; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.counted_files (
    columns text NOT NULL
);


--
-- Name: credentials; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.credentials (
    user_id uuid NOT NULL,
    email_key text NOT NULL,
    email_verified boolean NOT NULL,
    password_hash text,
    roles text[] NOT NULL
);


--
-- Name: deadline_plan; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.deadline_plan (
    only_row boolean NOT NULL,
    digest text NOT NULL,
    CONSTRAINT deadline_plan_only_row_check CHECK (only_row)
);


--
-- Name: event_head; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.event_head (
    only_row boolean DEFAULT true NOT NULL,
    "position" bigint NOT NULL,
    CONSTRAINT event_head_only_row_check CHECK (only_row)
);


--
-- Name: events; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.events (
    id bigint NOT NULL,
    name text NOT NULL,
    payload jsonb NOT NULL,
    tenant text,
    created_at timestamp with time zone NOT NULL,
    "position" bigint
)
WITH (autovacuum_vacuum_scale_factor='0.01');


--
-- Name: events_id_seq; Type: SEQUENCE; Schema: carrier; Owner: -
--

ALTER TABLE carrier.events ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME carrier.events_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: file_chunks; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.file_chunks (
    file uuid NOT NULL,
    start bigint NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY carrier.file_chunks ALTER COLUMN bytes SET STORAGE EXTERNAL;


--
-- Name: files; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.files (
    id uuid NOT NULL,
    uses bigint DEFAULT 0 NOT NULL,
    offered xid8 DEFAULT pg_current_xact_id() NOT NULL
);


--
-- Name: formats; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.formats (
    name text NOT NULL,
    version bigint NOT NULL
);


--
-- Name: hidden_payloads; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.hidden_payloads (
    id bigint NOT NULL,
    payload jsonb NOT NULL
);


--
-- Name: idempotency_keys; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.idempotency_keys (
    id uuid NOT NULL,
    response text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: jobs; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.jobs (
    id uuid NOT NULL,
    name text NOT NULL,
    payload jsonb NOT NULL,
    tenant text,
    state text DEFAULT 'waiting'::text NOT NULL,
    attempts bigint DEFAULT 0 NOT NULL,
    run_at timestamp with time zone NOT NULL,
    last_error text,
    caller jsonb NOT NULL,
    unique_key text,
    last_attempt boolean DEFAULT false NOT NULL,
    claim uuid,
    claimed_at timestamp with time zone,
    finished_at timestamp with time zone,
    CONSTRAINT jobs_check CHECK (((state <> 'running'::text) OR (claimed_at IS NOT NULL))),
    CONSTRAINT jobs_check1 CHECK (((state = 'running'::text) OR (claim IS NULL))),
    CONSTRAINT jobs_check2 CHECK (((state = ANY (ARRAY['done'::text, 'failed'::text])) = (finished_at IS NOT NULL))),
    CONSTRAINT jobs_state_check CHECK ((state = ANY (ARRAY['waiting'::text, 'running'::text, 'done'::text, 'failed'::text])))
)
WITH (autovacuum_vacuum_scale_factor='0.01');


--
-- Name: layout; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.layout (
    single boolean DEFAULT true NOT NULL,
    layout jsonb NOT NULL,
    fingerprint uuid NOT NULL,
    CONSTRAINT layout_single_check CHECK (single)
);


--
-- Name: login_failures; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.login_failures (
    id bigint NOT NULL,
    account text NOT NULL,
    replica uuid NOT NULL,
    failed_at timestamp with time zone NOT NULL
);


--
-- Name: login_failures_id_seq; Type: SEQUENCE; Schema: carrier; Owner: -
--

ALTER TABLE carrier.login_failures ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME carrier.login_failures_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: mail; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.mail (
    id uuid NOT NULL,
    domain text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    recipient text NOT NULL,
    subject text NOT NULL,
    text text NOT NULL,
    html text
);


--
-- Name: mail_attachments; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.mail_attachments (
    mail_id uuid NOT NULL,
    "position" bigint NOT NULL,
    name text NOT NULL,
    content_type text NOT NULL,
    content bytea NOT NULL
);


--
-- Name: migrations; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.migrations (
    number bigint NOT NULL,
    name text NOT NULL,
    checksum text NOT NULL,
    adopted boolean NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
);


--
-- Name: provider_flows; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.provider_flows (
    hash text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: refresh_tokens; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.refresh_tokens (
    hash text NOT NULL,
    sign_in_id uuid NOT NULL,
    parent_hash text,
    first_used_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: schedules; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.schedules (
    key text NOT NULL,
    fired_at timestamp with time zone NOT NULL
);


--
-- Name: sign_ins; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.sign_ins (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    tenant text,
    roles text[],
    claims jsonb NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    cookie_hash text
);


--
-- Name: sql_folder; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.sql_folder (
    digest text NOT NULL
);


--
-- Name: sql_objects; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.sql_objects (
    kind text NOT NULL,
    identity text NOT NULL
);


--
-- Name: users; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.users (
    id uuid NOT NULL,
    email text NOT NULL,
    name text NOT NULL,
    tenant text,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: versions; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.versions (
    id uuid NOT NULL,
    version bigint NOT NULL,
    state text NOT NULL,
    permission text NOT NULL,
    arguments jsonb NOT NULL,
    actor_id uuid,
    created_at timestamp with time zone NOT NULL,
    fields jsonb NOT NULL,
    unshown jsonb NOT NULL
);


--
-- Name: workers; Type: TABLE; Schema: carrier; Owner: -
--

CREATE TABLE carrier.workers (
    id uuid NOT NULL,
    claims uuid[] NOT NULL,
    seen_at timestamp with time zone NOT NULL
);


--
-- Name: envelopes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.envelopes (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    label text NOT NULL,
    seal text NOT NULL
);


--
-- Name: loans; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.loans (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    state text NOT NULL,
    version bigint NOT NULL,
    parties jsonb NOT NULL,
    observers jsonb DEFAULT '{}'::jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    deadlines_run jsonb DEFAULT '{}'::jsonb NOT NULL,
    "left" numeric NOT NULL,
    due_at timestamp with time zone NOT NULL,
    CONSTRAINT loans_state_check_f9a8e97d CHECK ((state = ANY (ARRAY['late'::text, 'open'::text, 'repaid'::text])))
);

ALTER TABLE ONLY public.loans FORCE ROW LEVEL SECURITY;


--
-- Name: marks; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.marks (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    label text NOT NULL
);


--
-- Name: mark_counts; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.mark_counts WITH (security_invoker='true') AS
 SELECT marks.label,
    count(*) AS times
   FROM public.marks
  GROUP BY marks.label;


--
-- Name: orders; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.orders (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    company text DEFAULT 
CASE
    WHEN (current_setting('role'::text) = 'pg_database_owner'::text) THEN NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text)
    ELSE NULL::text
END NOT NULL,
    buyer uuid DEFAULT 
CASE
    WHEN (current_setting('role'::text) = 'pg_database_owner'::text) THEN
    CASE
        WHEN (current_setting('carrier.current_user'::text, true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'::text) THEN (current_setting('carrier.current_user'::text, true))::uuid
        ELSE NULL::uuid
    END
    ELSE NULL::uuid
END NOT NULL,
    title text NOT NULL,
    quantity bigint NOT NULL,
    weight double precision NOT NULL,
    price numeric NOT NULL,
    urgent boolean NOT NULL,
    due_on date NOT NULL,
    seen_at timestamp with time zone NOT NULL,
    lead interval NOT NULL,
    stage text DEFAULT 'draft'::text NOT NULL,
    payment jsonb NOT NULL,
    address jsonb NOT NULL,
    tags text[] DEFAULT '{}'::text[] NOT NULL,
    counts jsonb NOT NULL,
    extra jsonb NOT NULL,
    version bigint DEFAULT 1 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    deleted_at timestamp with time zone,
    CONSTRAINT orders_stage_check_7350d5fc CHECK ((stage = ANY (ARRAY['draft'::text, 'placed'::text])))
);

ALTER TABLE ONLY public.orders FORCE ROW LEVEL SECURITY;


--
-- Name: scans; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.scans (
    id bigint NOT NULL,
    company text DEFAULT 
CASE
    WHEN (current_setting('role'::text) = 'pg_database_owner'::text) THEN NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text)
    ELSE NULL::text
END NOT NULL,
    order_id uuid NOT NULL,
    content carrier.file NOT NULL
);

ALTER TABLE ONLY public.scans FORCE ROW LEVEL SECURITY;


--
-- Name: scans_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.scans ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.scans_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Data for Name: audit_log; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.audit_log OVERRIDING SYSTEM VALUE VALUES (1, 'create', 'Order', '01a2ae04-51fe-7001-8e22-124699c6ab39', '01a2ae04-4b48-7001-ba3b-15049a4e9668', 'north', '{"lead": "PT1H30M", "tags": ["a,b", "\"c\""], "buyer": "01a2ae04-4b48-7001-ba3b-15049a4e9668", "extra": {"deep": [1, null, "\\"]}, "price": "19.90", "stage": "placed", "title": "Zoë''s lamp", "counts": {"x": 1}, "due_on": "2024-02-29", "urgent": true, "weight": 0.1, "address": {"floor": null, "street": "東京 1"}, "company": "north", "payment": {"type": "card", "last_four": "4242"}, "seen_at": "2026-01-02T03:04:05.678901Z", "quantity": 9007199254740993}', '2026-12-01 12:00:08.284856+00');
INSERT INTO carrier.audit_log OVERRIDING SYSTEM VALUE VALUES (2, 'create', 'Order', '01a2ae04-52f6-7001-beef-a4d8ac3ff9ad', '01a2ae04-4b48-7001-ba3b-15049a4e9668', 'north', '{"lead": "PT1H30M", "tags": ["a,b", "\"c\""], "buyer": "01a2ae04-4b48-7001-ba3b-15049a4e9668", "extra": {"deep": [1, null, "\\"]}, "price": "19.90", "stage": "placed", "title": "Binned", "counts": {"x": 1}, "due_on": "2024-02-29", "urgent": true, "weight": 0.1, "address": {"floor": null, "street": "東京 1"}, "company": "north", "payment": {"type": "cash"}, "seen_at": "2026-01-02T03:04:05.678901Z", "quantity": 9007199254740993}', '2026-12-01 12:00:08.377914+00');
INSERT INTO carrier.audit_log OVERRIDING SYSTEM VALUE VALUES (3, 'delete', 'Order', '01a2ae04-52f6-7001-beef-a4d8ac3ff9ad', '01a2ae04-4b48-7001-ba3b-15049a4e9668', 'north', '{}', '2026-12-01 12:00:08.494035+00');


--
-- Data for Name: counted_files; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.counted_files VALUES ('16772.4');


--
-- Data for Name: credentials; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.credentials VALUES ('01a2ae04-4b48-7001-ba3b-15049a4e9668', 'ada@example.com', false, '$argon2id$v=19$m=19456,t=2,p=1$dJuVCtaSxIYXQhhbsFnlWw$XRy5dybAvfExPDq9h/O5SYUfkO9TE9Izp7wyhSR0QOs', '{admin}');
INSERT INTO carrier.credentials VALUES ('01a2ae04-4ead-7001-a744-b33ff909ba06', 'bob@example.com', false, '$argon2id$v=19$m=19456,t=2,p=1$QiIAZ7DX6aYCABCGaPlDGQ$G3D8Aw8bUmh7gWhNFh4MQHXUyC8whtP7KbFr4dv+UPc', '{}');


--
-- Data for Name: deadline_plan; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.deadline_plan VALUES (true, 'carrier.plan_deadlines.0996a68edc55');


--
-- Data for Name: event_head; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.event_head VALUES (true, 6);


--
-- Data for Name: events; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.events OVERRIDING SYSTEM VALUE VALUES (1, 'Loan.Changed', '["01a2ae04-5433-7001-9e0b-15ac5338ecd9", 1]', NULL, '2026-12-01 12:00:08.689901+00', 1);
INSERT INTO carrier.events OVERRIDING SYSTEM VALUE VALUES (2, 'Loan.Changed', '["01a2ae04-5433-7001-9e0b-15ac5338ecd9", 2]', NULL, '2026-12-01 12:00:08.847137+00', 2);
INSERT INTO carrier.events OVERRIDING SYSTEM VALUE VALUES (3, 'Announced', '{"text": "done"}', 'north', '2026-12-01 12:00:09.040394+00', 3);
INSERT INTO carrier.events OVERRIDING SYSTEM VALUE VALUES (4, 'Announced', '{"text": "due"}', 'north', '2026-12-01 12:01:00.681593+00', 4);
INSERT INTO carrier.events OVERRIDING SYSTEM VALUE VALUES (5, 'Sealed', '{"envelope": {"id": "01a2ae04-5a62-7001-affd-f54747ff779f", "label": "first"}}', 'north', '2026-12-01 12:01:00.905397+00', 5);
INSERT INTO carrier.events OVERRIDING SYSTEM VALUE VALUES (6, 'Sealed', '{"envelope": {"id": "01a2ae04-5aac-7001-a483-b325d854a4a9", "label": "second"}}', 'north', '2026-12-01 12:01:00.973717+00', 6);


--
-- Data for Name: file_chunks; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.file_chunks VALUES ('eb392658-c9a7-4691-b41b-b3d3f98ab996', 0, '\xd0a1d183d0bcd0bcd0b03a2031392c393020e282ac');


--
-- Data for Name: files; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.files VALUES ('eb392658-c9a7-4691-b41b-b3d3f98ab996', 1, '743');


--
-- Data for Name: formats; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.formats VALUES ('schema', 1);
INSERT INTO carrier.formats VALUES ('migrations', 1);
INSERT INTO carrier.formats VALUES ('files', 1);
INSERT INTO carrier.formats VALUES ('auth', 2);
INSERT INTO carrier.formats VALUES ('audit', 1);
INSERT INTO carrier.formats VALUES ('idempotency', 1);
INSERT INTO carrier.formats VALUES ('sql', 1);
INSERT INTO carrier.formats VALUES ('jobs', 2);
INSERT INTO carrier.formats VALUES ('mail', 2);
INSERT INTO carrier.formats VALUES ('events', 3);
INSERT INTO carrier.formats VALUES ('parties', 1);
INSERT INTO carrier.formats VALUES ('protocols', 1);


--
-- Data for Name: hidden_payloads; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.hidden_payloads VALUES (5, '{"envelope": {"id": "01a2ae04-5a62-7001-affd-f54747ff779f", "seal": "blue", "label": "first"}}');
INSERT INTO carrier.hidden_payloads VALUES (6, '{"envelope": {"id": "01a2ae04-5aac-7001-a483-b325d854a4a9", "seal": "red", "label": "second"}}');


--
-- Data for Name: idempotency_keys; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.idempotency_keys VALUES ('bfd788dd-ae51-2da6-44d9-281d276af191', '3ZE4lD+OggfiH+DMoERfulhhUTIMQUqbJz37MTWRgpaY4x20wNU6BwMCHv5+O3zUY5174xbl1Ja6lxtkbYDaeXFrsmDR5ytQYwQy3wK3l368xpshqSl9MgRAPG6K7Ez2OEYuFBZLHY4Y38t6x0sDxtXahUJdAaw2BN9iE9QdnWnHc5ucQ5q0Doiub2UCr7wVcc5IlURnQtZM/lXBd4jN29XIB/gKgCxpJAH4e/Lpd89B0GOnUSUHTN2bQxKxtDNNKlFmjmvfDlGd62apmS+KD0jttypsR4lA2gu+2uCBdqWAtBjL/8U+/7M2DxRNuyR1xuiJPNLP1h+gTTayFxPNqsmeZmaK1S2Kh2zpb+ezjTLDVhsb41gIXPYgNagNBpKDJvbFBWtgmMQ45agNYBlicsqQ0XsTPypRvfMkD3wcg8d4Veqh6mL1jRhShr3fnzF2E42cyIML7W+hDf6lejJbCergFZtu1LKKN9g4zpVHkg0UzSPaOCh3JKBNxh4tUPwT+hvmb4oSQo+ZIZiGAOscta8CMVejQwbkMrNQA/1sAcyZi4S1jmf9gjWcUuigVJa3A+FPX8p+Mco1PpODsE17Mu2kU4IlqmCfQa169Bk/cQASEJqh6BFXAYrVuSI6bDX9zfzxLgToWViQz3vOCWL3PCxntCGHPsKg46Ugr4XBiZHJK2cJsj1S0w24ZyQ+Z694KetQ0j1NTx+SGjfa0/VZW3BI8JGjo3n4LCo3LdkDDcSEJQTUYRl7IAucXSs/LlLtevUsAt0H4eFSjpPGVnqtr6zJX6VqPyGUIE/8WHQ+x03IM0vn/m771CqmaJ/YxV/sCOAFPRzLp4NAUw3GQEaRIHuEw/6bmY9bdnVXT4jd68YewFzU2aLZrwQ1c05xb+kmbOowtLsS4Q==', '2026-12-02 12:00:08.228969+00');


--
-- Data for Name: jobs; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.jobs VALUES ('01a2ae04-5433-7002-bbe6-e74531fad27a', 'carrier.deadline', '"01a2ae04-5433-7001-9e0b-15ac5338ecd9"', NULL, 'waiting', 0, '2026-12-02 12:00:00+00', NULL, '{"auth": null, "name": null, "email": null, "roles": [], "claims": {}, "system": true, "tenant": null, "within": null, "subject": null, "user_id": null, "trace_id": null, "verified": false, "trace_flags": null, "trace_state": null}', '9d3fd00d5bb229fb52c65a488b321dc8912376bb95a67d9e467931f36178faa1', false, NULL, NULL, NULL);
INSERT INTO carrier.jobs VALUES ('01a2ae04-559b-7001-8af1-368989dc0225', 'note', '{"text": "done"}', 'north', 'done', 1, '2026-12-01 12:00:09.072783+00', NULL, '{"auth": "Auth", "name": "Zoë", "email": "ada@example.com", "roles": ["admin"], "claims": {"aud": "members", "exp": 1796127307, "iat": 1796126407, "iss": "archive", "jti": "eb93e218-9e68-42f5-9604-286d42f6ffcc", "sub": "01a2ae04-4b48-7001-ba3b-15049a4e9668", "name": "Zoë", "plan": "gold", "email": "ada@example.com", "roles": ["admin"], "tenant_id": "north", "email_verified": false}, "system": false, "tenant": "north", "within": "north", "subject": "01a2ae04-4b48-7001-ba3b-15049a4e9668", "user_id": "01a2ae04-4b48-7001-ba3b-15049a4e9668", "trace_id": null, "verified": false, "trace_flags": null, "trace_state": null}', NULL, false, NULL, '2026-12-25 16:24:09.432495+00', '2026-12-01 12:00:09.167328+00');
INSERT INTO carrier.jobs VALUES ('01a2ae04-598b-7001-854f-bd9c557e82ec', 'note', '{"text": "due"}', 'north', 'waiting', 0, '2026-12-01 12:01:00.681655+00', NULL, '{"auth": "Auth", "name": "Zoë", "email": "ada@example.com", "roles": ["admin"], "claims": {"aud": "members", "exp": 1796127307, "iat": 1796126407, "iss": "archive", "jti": "eb93e218-9e68-42f5-9604-286d42f6ffcc", "sub": "01a2ae04-4b48-7001-ba3b-15049a4e9668", "name": "Zoë", "plan": "gold", "email": "ada@example.com", "roles": ["admin"], "tenant_id": "north", "email_verified": false}, "system": false, "tenant": "north", "within": "north", "subject": "01a2ae04-4b48-7001-ba3b-15049a4e9668", "user_id": "01a2ae04-4b48-7001-ba3b-15049a4e9668", "trace_id": null, "verified": false, "trace_flags": null, "trace_state": null}', NULL, false, NULL, NULL, NULL);
INSERT INTO carrier.jobs VALUES ('01a2ae04-59fa-7001-b6f4-b4e36882c4b1', 'note', '{"text": "later"}', 'north', 'waiting', 0, '2026-12-02 12:01:00.783198+00', NULL, '{"auth": "Auth", "name": "Zoë", "email": "ada@example.com", "roles": ["admin"], "claims": {"aud": "members", "exp": 1796127307, "iat": 1796126407, "iss": "archive", "jti": "eb93e218-9e68-42f5-9604-286d42f6ffcc", "sub": "01a2ae04-4b48-7001-ba3b-15049a4e9668", "name": "Zoë", "plan": "gold", "email": "ada@example.com", "roles": ["admin"], "tenant_id": "north", "email_verified": false}, "system": false, "tenant": "north", "within": "north", "subject": "01a2ae04-4b48-7001-ba3b-15049a4e9668", "user_id": "01a2ae04-4b48-7001-ba3b-15049a4e9668", "trace_id": null, "verified": false, "trace_flags": null, "trace_state": null}', '6c0f95a786c46398e95b5fcd001ca1eeb49f3d149e0120ae1c3865c6845d19c7', false, NULL, NULL, NULL);
INSERT INTO carrier.jobs VALUES ('01a2ae04-5ade-7002-b87c-d7fc24a3592a', 'carrier.mail', '"01a2ae04-5ade-7001-8556-e6e32c0b1e36"', 'north', 'waiting', 0, '2026-12-01 12:01:01.039027+00', NULL, '{"auth": null, "name": null, "email": null, "roles": [], "claims": {}, "system": true, "tenant": null, "within": null, "subject": null, "user_id": null, "trace_id": null, "verified": false, "trace_flags": null, "trace_state": null}', NULL, false, NULL, NULL, NULL);


--
-- Data for Name: layout; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.layout VALUES (true, '{"tables": [{"name": "envelopes", "model": "Envelope", "rules": [{"name": "envelopes_pkey_1eb12e0d", "rule": "primary_key", "column": "id"}], "columns": [{"name": "id", "shape": "", "retired": false, "sqlType": "uuid", "identity": false, "nullable": false, "defaultSql": "gen_random_uuid()", "formerName": null, "marksDeleted": false}, {"name": "label", "shape": "", "retired": false, "sqlType": "text", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "seal", "shape": "", "retired": false, "sqlType": "text", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}], "retired": false, "formerName": null}, {"name": "loans", "model": "Loan", "rules": [{"name": "loans_pkey_8c176353", "rule": "primary_key", "column": "id"}, {"name": "loans_state_check_f9a8e97d", "rule": "variants", "array": false, "column": "state", "variants": ["late", "open", "repaid"]}, {"name": "loans_parties_observers_gin_ea4d539b", "rule": "index", "parts": [{"form": "PLAIN", "column": "parties"}, {"form": "PLAIN", "column": "observers"}], "method": "PARTIES", "deletedAt": null}, {"name": "carrier_login", "rule": "enforcement"}, {"name": "carrier_readers", "rule": "readers"}], "columns": [{"name": "id", "shape": "", "retired": false, "sqlType": "uuid", "identity": false, "nullable": false, "defaultSql": "gen_random_uuid()", "formerName": null, "marksDeleted": false}, {"name": "state", "shape": "", "retired": false, "sqlType": "text", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "version", "shape": "", "retired": false, "sqlType": "bigint", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "parties", "shape": "{borrower: Map<String[]>, lender: Map<String[]>}", "retired": false, "sqlType": "jsonb", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "observers", "shape": "Map<Map<String[]>>", "retired": false, "sqlType": "jsonb", "identity": false, "nullable": false, "defaultSql": "''{}''::jsonb", "formerName": null, "marksDeleted": false}, {"name": "created_at", "shape": "", "retired": false, "sqlType": "timestamptz", "identity": false, "nullable": false, "defaultSql": "now()", "formerName": null, "marksDeleted": false}, {"name": "updated_at", "shape": "", "retired": false, "sqlType": "timestamptz", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "deadlines_run", "shape": "Map<Time>", "retired": false, "sqlType": "jsonb", "identity": false, "nullable": false, "defaultSql": "''{}''::jsonb", "formerName": null, "marksDeleted": false}, {"name": "left", "shape": "", "retired": false, "sqlType": "numeric", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "due_at", "shape": "", "retired": false, "sqlType": "timestamptz", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}], "retired": false, "formerName": null}, {"name": "marks", "model": "Mark", "rules": [{"name": "marks_pkey_32645132", "rule": "primary_key", "column": "id"}], "columns": [{"name": "id", "shape": "", "retired": false, "sqlType": "uuid", "identity": false, "nullable": false, "defaultSql": "gen_random_uuid()", "formerName": null, "marksDeleted": false}, {"name": "label", "shape": "", "retired": false, "sqlType": "text", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}], "retired": false, "formerName": null}, {"name": "orders", "model": "Order", "rules": [{"name": "orders_pkey_13c6b9f5", "rule": "primary_key", "column": "id"}, {"name": "orders_stage_check_7350d5fc", "rule": "variants", "array": false, "column": "stage", "variants": ["draft", "placed"]}, {"name": "orders_company_title_key_5230a3fc", "rule": "index", "parts": [{"form": "PLAIN", "column": "company"}, {"form": "PLAIN", "column": "title"}], "method": "UNIQUE", "deletedAt": "deleted_at"}, {"name": "orders_company_id_tkey_eedfd865", "rule": "index", "parts": [{"form": "PLAIN", "column": "company"}, {"form": "PLAIN", "column": "id"}], "method": "UNIQUE", "deletedAt": null}, {"name": "orders_company_buyer_id_idx_81397c15", "rule": "index", "parts": [{"form": "PLAIN", "column": "company"}, {"form": "PLAIN", "column": "buyer"}, {"form": "PLAIN", "column": "id"}], "method": "BTREE", "deletedAt": null}, {"name": "orders_title_trgm_6821cd82", "rule": "index", "parts": [{"form": "PLAIN", "column": "title"}], "method": "TRIGRAM", "deletedAt": null}, {"name": "carrier_login", "rule": "enforcement"}, {"name": "carrier_policies", "rule": "policies", "access": {"read": {"owner": true, "roles": ["admin"], "everyone": false, "authenticated": false}, "owner": "buyer", "write": {"owner": true, "roles": [], "everyone": false, "authenticated": false}, "tenant": "company", "deleted": null, "deletedAt": null}}, {"name": "carrier_owner", "rule": "fixed_owner", "column": "buyer"}, {"key": "id", "kind": "TEXT", "name": "orders_title_id_company_buyer_text_87dd770f", "rule": "finder", "access": {"read": {"owner": true, "roles": ["admin"], "everyone": false, "authenticated": false}, "owner": "buyer", "write": {"owner": true, "roles": [], "everyone": false, "authenticated": false}, "tenant": "company", "deleted": null, "deletedAt": null}, "column": "title"}], "columns": [{"name": "id", "shape": "", "retired": false, "sqlType": "uuid", "identity": false, "nullable": false, "defaultSql": "gen_random_uuid()", "formerName": null, "marksDeleted": false}, {"name": "company", "shape": "", "retired": false, "sqlType": "text", "identity": false, "nullable": false, "defaultSql": "case when current_setting(''role'') = ''pg_database_owner'' then nullif(current_setting(''carrier.current_tenant'', true), '''') end", "formerName": null, "marksDeleted": false}, {"name": "buyer", "shape": "", "retired": false, "sqlType": "uuid", "identity": false, "nullable": false, "defaultSql": "case when current_setting(''role'') = ''pg_database_owner'' then case when current_setting(''carrier.current_user'', true) ~ ''^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'' then current_setting(''carrier.current_user'', true)::uuid end end", "formerName": null, "marksDeleted": false}, {"name": "title", "shape": "", "retired": false, "sqlType": "text", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "quantity", "shape": "", "retired": false, "sqlType": "bigint", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "weight", "shape": "", "retired": false, "sqlType": "double precision", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "price", "shape": "", "retired": false, "sqlType": "numeric", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "urgent", "shape": "", "retired": false, "sqlType": "boolean", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "due_on", "shape": "", "retired": false, "sqlType": "date", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "seen_at", "shape": "", "retired": false, "sqlType": "timestamptz", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "lead", "shape": "", "retired": false, "sqlType": "interval", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "stage", "shape": "", "retired": false, "sqlType": "text", "identity": false, "nullable": false, "defaultSql": "''draft''::text", "formerName": null, "marksDeleted": false}, {"name": "payment", "shape": "<card{last_four: String} | cash{}>", "retired": false, "sqlType": "jsonb", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "address", "shape": "{floor?: Int?, street: String}", "retired": false, "sqlType": "jsonb", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "tags", "shape": "no null elements", "retired": false, "sqlType": "text[]", "identity": false, "nullable": false, "defaultSql": "''{}''::text[]", "formerName": null, "marksDeleted": false}, {"name": "counts", "shape": "Map<Int>", "retired": false, "sqlType": "jsonb", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "extra", "shape": "", "retired": false, "sqlType": "jsonb", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "version", "shape": "", "retired": false, "sqlType": "bigint", "identity": false, "nullable": false, "defaultSql": "1", "formerName": null, "marksDeleted": false}, {"name": "created_at", "shape": "", "retired": false, "sqlType": "timestamptz", "identity": false, "nullable": false, "defaultSql": "now()", "formerName": null, "marksDeleted": false}, {"name": "updated_at", "shape": "", "retired": false, "sqlType": "timestamptz", "identity": false, "nullable": false, "defaultSql": "now()", "formerName": null, "marksDeleted": false}, {"name": "deleted_at", "shape": "", "retired": false, "sqlType": "timestamptz", "identity": false, "nullable": true, "defaultSql": null, "formerName": null, "marksDeleted": true}], "retired": false, "formerName": null}, {"name": "scans", "model": "Scan", "rules": [{"name": "scans_pkey_7affbbc9", "rule": "primary_key", "column": "id"}, {"name": "scans_order_id_fkey_8a9683c8", "rule": "foreign_key", "column": "order_id", "parent": {"key": "id", "table": "orders", "schema": "public"}, "tenant": "company", "cascade": false, "parentTenant": "company"}, {"name": "scans_company_id_idx_a39ddc95", "rule": "index", "parts": [{"form": "PLAIN", "column": "company"}, {"form": "PLAIN", "column": "id"}], "method": "BTREE", "deletedAt": null}, {"name": "scans_order_id_id_idx_94c657b2", "rule": "index", "parts": [{"form": "PLAIN", "column": "order_id"}, {"form": "PLAIN", "column": "id"}], "method": "BTREE", "deletedAt": null}, {"name": "carrier_login", "rule": "enforcement"}, {"name": "carrier_policies", "rule": "policies", "access": {"read": {"ways": [{"owner": false, "roles": [], "matches": [], "members": [], "parents": [{"entry": "READ", "column": "order_id"}], "authenticated": false}], "owner": false, "roles": [], "everyone": false, "authenticated": false}, "owner": null, "write": {"ways": [{"owner": false, "roles": [], "matches": [], "members": [], "parents": [{"entry": "WRITE", "column": "order_id"}], "authenticated": false}], "owner": false, "roles": [], "everyone": false, "authenticated": false}, "tenant": "company", "deleted": null, "sharing": {"key": "id", "links": [{"column": "order_id", "parent": {"key": "id", "table": "orders", "access": {"read": {"owner": true, "roles": ["admin"], "everyone": false, "authenticated": false}, "owner": "buyer", "write": {"owner": true, "roles": [], "everyone": false, "authenticated": false}, "tenant": "company", "deleted": null, "deletedAt": null}, "ownerType": "uuid", "tenantType": "text"}, "optional": false}]}, "deletedAt": null}}], "columns": [{"name": "id", "shape": "", "retired": false, "sqlType": "bigint", "identity": true, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "company", "shape": "", "retired": false, "sqlType": "text", "identity": false, "nullable": false, "defaultSql": "case when current_setting(''role'') = ''pg_database_owner'' then nullif(current_setting(''carrier.current_tenant'', true), '''') end", "formerName": null, "marksDeleted": false}, {"name": "order_id", "shape": "", "retired": false, "sqlType": "uuid", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}, {"name": "content", "shape": "", "retired": false, "sqlType": "carrier.file", "identity": false, "nullable": false, "defaultSql": null, "formerName": null, "marksDeleted": false}], "retired": false, "formerName": null}]}', '0a07f1e7-76e5-38be-abcd-b44366699b2f');


--
-- Data for Name: login_failures; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.login_failures OVERRIDING SYSTEM VALUE VALUES (1, 'X_hgvxGQWWxxiKuFHbaR8PMWnEU5Nunh66L5pH96ABg', '3981ed49-cdb7-4a8a-adef-672086ce99f1', '2026-12-01 12:00:07.766791+00');


--
-- Data for Name: mail; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.mail VALUES ('01a2ae04-5ade-7001-8556-e6e32c0b1e36', 'localhost', '2026-12-01 12:01:01.026933+00', 'ada@example.com', 'Kept letter', 'It waited in the dump.', NULL);


--
-- Data for Name: mail_attachments; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.mail_attachments VALUES ('01a2ae04-5ade-7001-8556-e6e32c0b1e36', 0, 'kept.txt', 'text/plain', '\x61206b657074206174746163686d656e74');


--
-- Data for Name: migrations; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.migrations VALUES (1, '0001_initial.sql', '6b2ad67f2fd949f80b9a131fdb62efc0639742167518877fa5ff2e705ad3cdb9', false, '2026-12-25 16:24:02.865397+00');
INSERT INTO carrier.migrations VALUES (2, '0002_first_mark.sql', '6ba5a486cab028b4fb5798f3bf92d70be0f58b6179d36828386d6cbae92a6e4b', false, '2026-12-25 16:24:04.291233+00');


--
-- Data for Name: provider_flows; Type: TABLE DATA; Schema: carrier; Owner: -
--



--
-- Data for Name: refresh_tokens; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.refresh_tokens VALUES ('h6fezJoqRpVGTFJsfDXh9M7-x-_6c7qKNaYFDWG-uP8', '01a2ae04-4b48-7002-8dfd-7b01a62cec84', NULL, NULL, '2026-12-31 12:00:07.030392+00');


--
-- Data for Name: schedules; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.schedules VALUES ('tick ba382495a4ce9835fedf1c0be7ef14ca9c3a03bc13754e463624df0b9b73da0e', '2026-12-01 12:00:04.806133+00');


--
-- Data for Name: sign_ins; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.sign_ins VALUES ('01a2ae04-4b48-7002-8dfd-7b01a62cec84', '01a2ae04-4b48-7001-ba3b-15049a4e9668', NULL, NULL, '{"plan": "gold"}', '2026-12-31 12:00:07.030392+00', NULL);
INSERT INTO carrier.sign_ins VALUES ('01a2ae04-50c6-7001-a372-8ef69898516e', '01a2ae04-4b48-7001-ba3b-15049a4e9668', NULL, NULL, '{}', '2026-12-31 12:00:08.046555+00', 'c_zc8T4zlcGuTAw0uuN6zVL_546lFFKhoCXziVB-ZAk');


--
-- Data for Name: sql_folder; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.sql_folder VALUES ('cee67305-db47-3381-8cbe-6a85449e3fb9');


--
-- Data for Name: sql_objects; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.sql_objects VALUES ('view', 'public.mark_counts');


--
-- Data for Name: users; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.users VALUES ('01a2ae04-4b48-7001-ba3b-15049a4e9668', 'ada@example.com', 'Zoë', 'north', '2026-12-01 12:00:06.527157+00');
INSERT INTO carrier.users VALUES ('01a2ae04-4ead-7001-a744-b33ff909ba06', 'bob@example.com', 'Zoë', 'south', '2026-12-01 12:00:07.268909+00');


--
-- Data for Name: versions; Type: TABLE DATA; Schema: carrier; Owner: -
--

INSERT INTO carrier.versions VALUES ('01a2ae04-5433-7001-9e0b-15ac5338ecd9', 1, 'open', 'create', '{}', '01a2ae04-4b48-7001-ba3b-15049a4e9668', '2026-12-01 12:00:08.689901+00', '{"left": "10.00", "due_at": "2026-12-02T12:00:00.000000Z"}', '{"parties": {"lender": {"tenant_id": ["south"]}, "borrower": {"sub": ["01a2ae04-4b48-7001-ba3b-15049a4e9668"]}}, "observers": {}}');
INSERT INTO carrier.versions VALUES ('01a2ae04-5433-7001-9e0b-15ac5338ecd9', 2, 'open', 'repay', '{"amount": "2.50"}', '01a2ae04-4b48-7001-ba3b-15049a4e9668', '2026-12-01 12:00:08.847137+00', '{"left": "7.50", "due_at": "2026-12-02T12:00:00.000000Z"}', '{"parties": {"lender": {"tenant_id": ["south"]}, "borrower": {"sub": ["01a2ae04-4b48-7001-ba3b-15049a4e9668"]}}, "observers": {}}');


--
-- Data for Name: workers; Type: TABLE DATA; Schema: carrier; Owner: -
--



--
-- Data for Name: envelopes; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.envelopes VALUES ('01a2ae04-5a62-7001-affd-f54747ff779f', 'first', 'blue');
INSERT INTO public.envelopes VALUES ('01a2ae04-5aac-7001-a483-b325d854a4a9', 'second', 'red');


--
-- Data for Name: loans; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.loans VALUES ('01a2ae04-5433-7001-9e0b-15ac5338ecd9', 'open', 2, '{"lender": {"tenant_id": ["south"]}, "borrower": {"sub": ["01a2ae04-4b48-7001-ba3b-15049a4e9668"]}}', '{}', '2026-12-01 12:00:08.689901+00', '2026-12-01 12:00:08.847137+00', '{}', 7.50, '2026-12-02 12:00:00+00');


--
-- Data for Name: marks; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.marks VALUES ('9a9a6da9-389b-4f46-ae68-d42f2075de8c', 'migrated');
INSERT INTO public.marks VALUES ('01a2ae04-55fa-7001-9735-1262311ccf4d', 'done for ada@example.com');


--
-- Data for Name: orders; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.orders VALUES ('01a2ae04-51fe-7001-8e22-124699c6ab39', 'north', '01a2ae04-4b48-7001-ba3b-15049a4e9668', 'Zoë''s lamp', 9007199254740993, 0.1, 19.90, true, '2024-02-29', '2026-01-02 03:04:05.678901+00', '01:30:00', 'placed', '{"type": "card", "last_four": "4242"}', '{"floor": null, "street": "東京 1"}', '{"a,b","\"c\""}', '{"x": 1}', '{"deep": [1, null, "\\"]}', 1, '2026-12-01 12:00:08.247531+00', '2026-12-01 12:00:08.247531+00', NULL);
INSERT INTO public.orders VALUES ('01a2ae04-52f6-7001-beef-a4d8ac3ff9ad', 'north', '01a2ae04-4b48-7001-ba3b-15049a4e9668', 'Binned', 9007199254740993, 0.1, 19.90, true, '2024-02-29', '2026-01-02 03:04:05.678901+00', '01:30:00', 'placed', '{"type": "cash"}', '{"floor": null, "street": "東京 1"}', '{"a,b","\"c\""}', '{"x": 1}', '{"deep": [1, null, "\\"]}', 2, '2026-12-01 12:00:08.373869+00', '2026-12-01 12:00:08.459115+00', '2026-12-01 12:00:08.459115+00');


--
-- Data for Name: scans; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.scans VALUES (1, 'north', '01a2ae04-51fe-7001-8e22-124699c6ab39', '{"id": "eb392658-c9a7-4691-b41b-b3d3f98ab996", "name": "räkning.txt", "size": 21, "sha256": "4c208de5c30b573f73a8a969b9333c6441f9ee541f9372a23821e91d73e20316", "content_type": "text/plain"}');


--
-- Name: audit_log_id_seq; Type: SEQUENCE SET; Schema: carrier; Owner: -
--

SELECT pg_catalog.setval('carrier.audit_log_id_seq', 3, true);


--
-- Name: events_id_seq; Type: SEQUENCE SET; Schema: carrier; Owner: -
--

SELECT pg_catalog.setval('carrier.events_id_seq', 6, true);


--
-- Name: login_failures_id_seq; Type: SEQUENCE SET; Schema: carrier; Owner: -
--

SELECT pg_catalog.setval('carrier.login_failures_id_seq', 1, true);


--
-- Name: scans_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.scans_id_seq', 1, true);


--
-- Name: audit_log audit_log_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.audit_log
    ADD CONSTRAINT audit_log_pkey PRIMARY KEY (id);


--
-- Name: credentials credentials_email_key_key; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.credentials
    ADD CONSTRAINT credentials_email_key_key UNIQUE (email_key);


--
-- Name: credentials credentials_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.credentials
    ADD CONSTRAINT credentials_pkey PRIMARY KEY (user_id);


--
-- Name: deadline_plan deadline_plan_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.deadline_plan
    ADD CONSTRAINT deadline_plan_pkey PRIMARY KEY (only_row);


--
-- Name: event_head event_head_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.event_head
    ADD CONSTRAINT event_head_pkey PRIMARY KEY (only_row);


--
-- Name: events events_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);


--
-- Name: file_chunks file_chunks_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.file_chunks
    ADD CONSTRAINT file_chunks_pkey PRIMARY KEY (file, start);


--
-- Name: files files_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.files
    ADD CONSTRAINT files_pkey PRIMARY KEY (id);


--
-- Name: formats formats_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.formats
    ADD CONSTRAINT formats_pkey PRIMARY KEY (name);


--
-- Name: hidden_payloads hidden_payloads_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.hidden_payloads
    ADD CONSTRAINT hidden_payloads_pkey PRIMARY KEY (id);


--
-- Name: idempotency_keys idempotency_keys_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (id);


--
-- Name: jobs jobs_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);


--
-- Name: layout layout_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.layout
    ADD CONSTRAINT layout_pkey PRIMARY KEY (single);


--
-- Name: login_failures login_failures_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.login_failures
    ADD CONSTRAINT login_failures_pkey PRIMARY KEY (id);


--
-- Name: mail_attachments mail_attachments_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.mail_attachments
    ADD CONSTRAINT mail_attachments_pkey PRIMARY KEY (mail_id, "position");


--
-- Name: mail mail_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.mail
    ADD CONSTRAINT mail_pkey PRIMARY KEY (id);


--
-- Name: migrations migrations_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (number);


--
-- Name: provider_flows provider_flows_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.provider_flows
    ADD CONSTRAINT provider_flows_pkey PRIMARY KEY (hash);


--
-- Name: refresh_tokens refresh_tokens_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.refresh_tokens
    ADD CONSTRAINT refresh_tokens_pkey PRIMARY KEY (hash);


--
-- Name: schedules schedules_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.schedules
    ADD CONSTRAINT schedules_pkey PRIMARY KEY (key);


--
-- Name: sign_ins sign_ins_cookie_hash_key; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.sign_ins
    ADD CONSTRAINT sign_ins_cookie_hash_key UNIQUE (cookie_hash);


--
-- Name: sign_ins sign_ins_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.sign_ins
    ADD CONSTRAINT sign_ins_pkey PRIMARY KEY (id);


--
-- Name: sql_objects sql_objects_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.sql_objects
    ADD CONSTRAINT sql_objects_pkey PRIMARY KEY (kind, identity);


--
-- Name: users users_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);


--
-- Name: versions versions_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.versions
    ADD CONSTRAINT versions_pkey PRIMARY KEY (id, version);


--
-- Name: workers workers_pkey; Type: CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.workers
    ADD CONSTRAINT workers_pkey PRIMARY KEY (id);


--
-- Name: envelopes envelopes_pkey_1eb12e0d; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.envelopes
    ADD CONSTRAINT envelopes_pkey_1eb12e0d PRIMARY KEY (id);


--
-- Name: loans loans_pkey_8c176353; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.loans
    ADD CONSTRAINT loans_pkey_8c176353 PRIMARY KEY (id);


--
-- Name: marks marks_pkey_32645132; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.marks
    ADD CONSTRAINT marks_pkey_32645132 PRIMARY KEY (id);


--
-- Name: orders orders_pkey_13c6b9f5; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_pkey_13c6b9f5 PRIMARY KEY (id);


--
-- Name: scans scans_pkey_7affbbc9; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.scans
    ADD CONSTRAINT scans_pkey_7affbbc9 PRIMARY KEY (id);


--
-- Name: audit_log_coalesce_created_at_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX audit_log_coalesce_created_at_idx ON carrier.audit_log USING btree (COALESCE(tenant, ''::text), created_at);


--
-- Name: audit_log_entity_id_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX audit_log_entity_id_idx ON carrier.audit_log USING btree (entity_id);


--
-- Name: events_coalesce_name_created_at_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX events_coalesce_name_created_at_idx ON carrier.events USING btree (COALESCE(tenant, ''::text), name, created_at);


--
-- Name: events_coalesce_name_position_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX events_coalesce_name_position_idx ON carrier.events USING btree (COALESCE(tenant, ''::text), name, "position") WHERE ("position" IS NOT NULL);


--
-- Name: events_expr_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE UNIQUE INDEX events_expr_idx ON carrier.events USING btree ((("position" + 0))) WHERE (("position" + 0) IS NOT NULL);


--
-- Name: events_id_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX events_id_idx ON carrier.events USING btree (id) WHERE ("position" IS NULL);


--
-- Name: idempotency_keys_expires_at_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX idempotency_keys_expires_at_idx ON carrier.idempotency_keys USING btree (expires_at);


--
-- Name: jobs_claimed_at_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX jobs_claimed_at_idx ON carrier.jobs USING btree (claimed_at) WHERE (state = 'running'::text);


--
-- Name: jobs_finished_at_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX jobs_finished_at_idx ON carrier.jobs USING btree (finished_at) WHERE (state = 'done'::text);


--
-- Name: jobs_name_run_at_id_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX jobs_name_run_at_id_idx ON carrier.jobs USING btree (name, run_at, id) WHERE (state = 'waiting'::text);


--
-- Name: jobs_run_at_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX jobs_run_at_idx ON carrier.jobs USING btree (run_at) WHERE (state = 'failed'::text);


--
-- Name: jobs_unique_key_id_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE UNIQUE INDEX jobs_unique_key_id_idx ON carrier.jobs USING btree (unique_key, (
CASE
    WHEN (last_error IS NULL) THEN ''::text
    ELSE (id)::text
END)) WHERE ((state = 'waiting'::text) AND (unique_key IS NOT NULL));


--
-- Name: login_failures_account_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX login_failures_account_idx ON carrier.login_failures USING btree (account);


--
-- Name: login_failures_failed_at_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX login_failures_failed_at_idx ON carrier.login_failures USING btree (failed_at);


--
-- Name: provider_flows_expires_at_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX provider_flows_expires_at_idx ON carrier.provider_flows USING btree (expires_at);


--
-- Name: refresh_tokens_parent_hash_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX refresh_tokens_parent_hash_idx ON carrier.refresh_tokens USING btree (parent_hash);


--
-- Name: refresh_tokens_sign_in_id_expires_at_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX refresh_tokens_sign_in_id_expires_at_idx ON carrier.refresh_tokens USING btree (sign_in_id, expires_at);


--
-- Name: sign_ins_expires_at_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX sign_ins_expires_at_idx ON carrier.sign_ins USING btree (expires_at);


--
-- Name: sign_ins_user_id_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX sign_ins_user_id_idx ON carrier.sign_ins USING btree (user_id);


--
-- Name: users_tenant_idx; Type: INDEX; Schema: carrier; Owner: -
--

CREATE INDEX users_tenant_idx ON carrier.users USING btree (tenant);


--
-- Name: loans_parties_observers_gin_ea4d539b; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX loans_parties_observers_gin_ea4d539b ON public.loans USING gin (carrier.party_keys(parties, observers)) WITH (fastupdate=off);


--
-- Name: orders_company_buyer_id_idx_81397c15; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX orders_company_buyer_id_idx_81397c15 ON public.orders USING btree (company, buyer, id);


--
-- Name: orders_company_id_tkey_eedfd865; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX orders_company_id_tkey_eedfd865 ON public.orders USING btree (company, id);


--
-- Name: orders_company_title_key_5230a3fc; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX orders_company_title_key_5230a3fc ON public.orders USING btree (company, title) WHERE (deleted_at IS NULL);


--
-- Name: orders_title_trgm_6821cd82; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX orders_title_trgm_6821cd82 ON public.orders USING gin (title public.gin_trgm_ops);


--
-- Name: scans_company_id_idx_a39ddc95; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX scans_company_id_idx_a39ddc95 ON public.scans USING btree (company, id);


--
-- Name: scans_order_id_id_idx_94c657b2; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX scans_order_id_id_idx_94c657b2 ON public.scans USING btree (order_id, id);


--
-- Name: files carrier_files_unused; Type: TRIGGER; Schema: carrier; Owner: -
--

CREATE CONSTRAINT TRIGGER carrier_files_unused AFTER INSERT OR UPDATE OF uses ON carrier.files DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((new.uses = 0)) EXECUTE FUNCTION carrier.delete_unused_file();


--
-- Name: scans carrier_files; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER carrier_files AFTER INSERT OR DELETE OR UPDATE ON public.scans FOR EACH ROW EXECUTE FUNCTION carrier.count_file_uses();


--
-- Name: scans carrier_files_truncate; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER carrier_files_truncate BEFORE TRUNCATE ON public.scans FOR EACH STATEMENT EXECUTE FUNCTION carrier.count_file_uses();


--
-- Name: orders carrier_owner; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER carrier_owner AFTER UPDATE OF buyer ON public.orders FOR EACH ROW WHEN (((old.buyer <> new.buyer) AND (CURRENT_USER = 'pg_database_owner'::name) AND ((current_setting('carrier.system'::text, true) = 'on'::text) IS NOT TRUE))) EXECUTE FUNCTION carrier.refuse_new_owner();


--
-- Name: credentials credentials_user_id_fkey; Type: FK CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.credentials
    ADD CONSTRAINT credentials_user_id_fkey FOREIGN KEY (user_id) REFERENCES carrier.users(id) ON DELETE CASCADE;


--
-- Name: file_chunks file_chunks_file_fkey; Type: FK CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.file_chunks
    ADD CONSTRAINT file_chunks_file_fkey FOREIGN KEY (file) REFERENCES carrier.files(id) ON DELETE CASCADE;


--
-- Name: hidden_payloads hidden_payloads_id_fkey; Type: FK CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.hidden_payloads
    ADD CONSTRAINT hidden_payloads_id_fkey FOREIGN KEY (id) REFERENCES carrier.events(id) ON DELETE CASCADE;


--
-- Name: mail_attachments mail_attachments_mail_id_fkey; Type: FK CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.mail_attachments
    ADD CONSTRAINT mail_attachments_mail_id_fkey FOREIGN KEY (mail_id) REFERENCES carrier.mail(id) ON DELETE CASCADE;


--
-- Name: refresh_tokens refresh_tokens_sign_in_id_fkey; Type: FK CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.refresh_tokens
    ADD CONSTRAINT refresh_tokens_sign_in_id_fkey FOREIGN KEY (sign_in_id) REFERENCES carrier.sign_ins(id) ON DELETE CASCADE;


--
-- Name: sign_ins sign_ins_user_id_fkey; Type: FK CONSTRAINT; Schema: carrier; Owner: -
--

ALTER TABLE ONLY carrier.sign_ins
    ADD CONSTRAINT sign_ins_user_id_fkey FOREIGN KEY (user_id) REFERENCES carrier.users(id) ON DELETE CASCADE;


--
-- Name: scans scans_order_id_fkey_8a9683c8; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.scans
    ADD CONSTRAINT scans_order_id_fkey_8a9683c8 FOREIGN KEY (company, order_id) REFERENCES public.orders(company, id);


--
-- Name: audit_log; Type: ROW SECURITY; Schema: carrier; Owner: -
--

ALTER TABLE carrier.audit_log ENABLE ROW LEVEL SECURITY;

--
-- Name: events declared; Type: POLICY; Schema: carrier; Owner: -
--

CREATE POLICY declared ON carrier.events AS RESTRICTIVE FOR SELECT TO pg_database_owner USING ((strpos(name, '.'::text) = 0));


--
-- Name: events; Type: ROW SECURITY; Schema: carrier; Owner: -
--

ALTER TABLE carrier.events ENABLE ROW LEVEL SECURITY;

--
-- Name: jobs; Type: ROW SECURITY; Schema: carrier; Owner: -
--

ALTER TABLE carrier.jobs ENABLE ROW LEVEL SECURITY;

--
-- Name: mail; Type: ROW SECURITY; Schema: carrier; Owner: -
--

ALTER TABLE carrier.mail ENABLE ROW LEVEL SECURITY;

--
-- Name: mail_attachments; Type: ROW SECURITY; Schema: carrier; Owner: -
--

ALTER TABLE carrier.mail_attachments ENABLE ROW LEVEL SECURITY;

--
-- Name: audit_log own_tenant; Type: POLICY; Schema: carrier; Owner: -
--

CREATE POLICY own_tenant ON carrier.audit_log FOR SELECT TO pg_database_owner USING ((COALESCE(tenant, ''::text) = ( SELECT current_setting('carrier.current_tenant'::text, true) AS current_setting)));


--
-- Name: events own_tenant; Type: POLICY; Schema: carrier; Owner: -
--

CREATE POLICY own_tenant ON carrier.events FOR SELECT TO pg_database_owner USING ((COALESCE(tenant, ''::text) = ( SELECT current_setting('carrier.current_tenant'::text, true) AS current_setting)));


--
-- Name: jobs own_tenant; Type: POLICY; Schema: carrier; Owner: -
--

CREATE POLICY own_tenant ON carrier.jobs FOR SELECT TO pg_database_owner USING ((COALESCE(tenant, ''::text) = ( SELECT current_setting('carrier.current_tenant'::text, true) AS current_setting)));


--
-- Name: users own_tenant; Type: POLICY; Schema: carrier; Owner: -
--

CREATE POLICY own_tenant ON carrier.users FOR SELECT TO pg_database_owner USING (((tenant = ( SELECT NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) AS "nullif")) OR ((tenant IS NULL) AND ( SELECT (NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) IS NULL)))));


--
-- Name: users; Type: ROW SECURITY; Schema: carrier; Owner: -
--

ALTER TABLE carrier.users ENABLE ROW LEVEL SECURITY;

--
-- Name: versions; Type: ROW SECURITY; Schema: carrier; Owner: -
--

ALTER TABLE carrier.versions ENABLE ROW LEVEL SECURITY;

--
-- Name: orders carrier_delete; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_delete ON public.orders FOR DELETE TO pg_database_owner USING (((company = ( SELECT NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) AS "nullif")) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR (buyer = ( SELECT
        CASE
            WHEN (current_setting('carrier.current_user'::text, true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'::text) THEN (current_setting('carrier.current_user'::text, true))::uuid
            ELSE NULL::uuid
        END AS "case")))));


--
-- Name: scans carrier_delete; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_delete ON public.scans FOR DELETE TO pg_database_owner USING (((company = ( SELECT NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) AS "nullif")) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR (EXISTS ( SELECT
   FROM public.orders "#parent1"
  WHERE (("#parent1".id = scans.order_id) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR ("#parent1".buyer = ( SELECT
                CASE
                    WHEN (current_setting('carrier.current_user'::text, true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'::text) THEN (current_setting('carrier.current_user'::text, true))::uuid
                    ELSE NULL::uuid
                END AS "case")))))))));


--
-- Name: orders carrier_insert; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_insert ON public.orders FOR INSERT TO pg_database_owner WITH CHECK (((company = ( SELECT NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) AS "nullif")) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR (buyer = ( SELECT
        CASE
            WHEN (current_setting('carrier.current_user'::text, true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'::text) THEN (current_setting('carrier.current_user'::text, true))::uuid
            ELSE NULL::uuid
        END AS "case"))) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR (buyer = ( SELECT
        CASE
            WHEN (current_setting('carrier.current_user'::text, true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'::text) THEN (current_setting('carrier.current_user'::text, true))::uuid
            ELSE NULL::uuid
        END AS "case")))));


--
-- Name: scans carrier_insert; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_insert ON public.scans FOR INSERT TO pg_database_owner WITH CHECK (((company = ( SELECT NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) AS "nullif")) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR (EXISTS ( SELECT
   FROM public.orders "#parent1"
  WHERE (("#parent1".id = scans.order_id) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR ("#parent1".buyer = ( SELECT
                CASE
                    WHEN (current_setting('carrier.current_user'::text, true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'::text) THEN (current_setting('carrier.current_user'::text, true))::uuid
                    ELSE NULL::uuid
                END AS "case")))))))));


--
-- Name: loans carrier_login; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_login ON public.loans TO postgres USING (true);


--
-- Name: orders carrier_login; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_login ON public.orders TO postgres USING (true);


--
-- Name: scans carrier_login; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_login ON public.scans TO postgres USING (true);


--
-- Name: loans carrier_readers; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_readers ON public.loans FOR SELECT TO pg_database_owner USING ((( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR carrier.may_read(parties, observers, ( SELECT (NULLIF(current_setting('carrier.claims'::text, true), ''::text))::jsonb AS "nullif"))));


--
-- Name: orders carrier_select; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_select ON public.orders FOR SELECT TO pg_database_owner USING (((company = ( SELECT NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) AS "nullif")) AND (( SELECT ((current_setting('carrier.system'::text, true) = 'on'::text) OR (string_to_array(current_setting('carrier.current_roles'::text, true), ','::text) && ARRAY['admin'::text]))) OR (buyer = ( SELECT
        CASE
            WHEN (current_setting('carrier.current_user'::text, true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'::text) THEN (current_setting('carrier.current_user'::text, true))::uuid
            ELSE NULL::uuid
        END AS "case")))));


--
-- Name: scans carrier_select; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_select ON public.scans FOR SELECT TO pg_database_owner USING (((company = ( SELECT NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) AS "nullif")) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR (EXISTS ( SELECT
   FROM public.orders "#parent1"
  WHERE ("#parent1".id = scans.order_id))))));


--
-- Name: orders carrier_update; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_update ON public.orders FOR UPDATE TO pg_database_owner USING (((company = ( SELECT NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) AS "nullif")) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR (buyer = ( SELECT
        CASE
            WHEN (current_setting('carrier.current_user'::text, true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'::text) THEN (current_setting('carrier.current_user'::text, true))::uuid
            ELSE NULL::uuid
        END AS "case"))))) WITH CHECK (((company = ( SELECT NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) AS "nullif")) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR (buyer = ( SELECT
        CASE
            WHEN (current_setting('carrier.current_user'::text, true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'::text) THEN (current_setting('carrier.current_user'::text, true))::uuid
            ELSE NULL::uuid
        END AS "case")))));


--
-- Name: scans carrier_update; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY carrier_update ON public.scans FOR UPDATE TO pg_database_owner USING (((company = ( SELECT NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) AS "nullif")) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR (EXISTS ( SELECT
   FROM public.orders "#parent1"
  WHERE (("#parent1".id = scans.order_id) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR ("#parent1".buyer = ( SELECT
                CASE
                    WHEN (current_setting('carrier.current_user'::text, true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'::text) THEN (current_setting('carrier.current_user'::text, true))::uuid
                    ELSE NULL::uuid
                END AS "case"))))))))) WITH CHECK (((company = ( SELECT NULLIF(current_setting('carrier.current_tenant'::text, true), ''::text) AS "nullif")) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR (EXISTS ( SELECT
   FROM public.orders "#parent1"
  WHERE (("#parent1".id = scans.order_id) AND (( SELECT (current_setting('carrier.system'::text, true) = 'on'::text)) OR ("#parent1".buyer = ( SELECT
                CASE
                    WHEN (current_setting('carrier.current_user'::text, true) ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'::text) THEN (current_setting('carrier.current_user'::text, true))::uuid
                    ELSE NULL::uuid
                END AS "case")))))))));


--
-- Name: loans; Type: ROW SECURITY; Schema: public; Owner: -
--

ALTER TABLE public.loans ENABLE ROW LEVEL SECURITY;

--
-- Name: orders; Type: ROW SECURITY; Schema: public; Owner: -
--

ALTER TABLE public.orders ENABLE ROW LEVEL SECURITY;

--
-- Name: scans; Type: ROW SECURITY; Schema: public; Owner: -
--

ALTER TABLE public.scans ENABLE ROW LEVEL SECURITY;

--
-- Name: SCHEMA carrier; Type: ACL; Schema: -; Owner: -
--

GRANT USAGE ON SCHEMA carrier TO pg_database_owner;


--
-- Name: FUNCTION count_file_uses(); Type: ACL; Schema: carrier; Owner: -
--

REVOKE ALL ON FUNCTION carrier.count_file_uses() FROM PUBLIC;


--
-- Name: FUNCTION delete_unused_file(); Type: ACL; Schema: carrier; Owner: -
--

REVOKE ALL ON FUNCTION carrier.delete_unused_file() FROM PUBLIC;


--
-- Name: FUNCTION orders_title_id_company_buyer_text_87dd770f(text); Type: ACL; Schema: carrier; Owner: -
--

REVOKE ALL ON FUNCTION carrier.orders_title_id_company_buyer_text_87dd770f(text) FROM PUBLIC;
GRANT ALL ON FUNCTION carrier.orders_title_id_company_buyer_text_87dd770f(text) TO pg_database_owner;


--
-- Name: TABLE audit_log; Type: ACL; Schema: carrier; Owner: -
--

GRANT SELECT ON TABLE carrier.audit_log TO pg_database_owner;


--
-- Name: TABLE events; Type: ACL; Schema: carrier; Owner: -
--

GRANT SELECT ON TABLE carrier.events TO pg_database_owner;


--
-- Name: COLUMN jobs.id; Type: ACL; Schema: carrier; Owner: -
--

GRANT SELECT(id) ON TABLE carrier.jobs TO pg_database_owner;


--
-- Name: COLUMN jobs.name; Type: ACL; Schema: carrier; Owner: -
--

GRANT SELECT(name) ON TABLE carrier.jobs TO pg_database_owner;


--
-- Name: COLUMN jobs.payload; Type: ACL; Schema: carrier; Owner: -
--

GRANT SELECT(payload) ON TABLE carrier.jobs TO pg_database_owner;


--
-- Name: COLUMN jobs.tenant; Type: ACL; Schema: carrier; Owner: -
--

GRANT SELECT(tenant) ON TABLE carrier.jobs TO pg_database_owner;


--
-- Name: COLUMN jobs.state; Type: ACL; Schema: carrier; Owner: -
--

GRANT SELECT(state) ON TABLE carrier.jobs TO pg_database_owner;


--
-- Name: COLUMN jobs.attempts; Type: ACL; Schema: carrier; Owner: -
--

GRANT SELECT(attempts) ON TABLE carrier.jobs TO pg_database_owner;


--
-- Name: COLUMN jobs.run_at; Type: ACL; Schema: carrier; Owner: -
--

GRANT SELECT(run_at) ON TABLE carrier.jobs TO pg_database_owner;


--
-- Name: COLUMN jobs.last_error; Type: ACL; Schema: carrier; Owner: -
--

GRANT SELECT(last_error) ON TABLE carrier.jobs TO pg_database_owner;


--
-- Name: TABLE users; Type: ACL; Schema: carrier; Owner: -
--

GRANT SELECT ON TABLE carrier.users TO pg_database_owner;


--
-- Name: TABLE envelopes; Type: ACL; Schema: public; Owner: -
--

GRANT SELECT,INSERT,DELETE,UPDATE ON TABLE public.envelopes TO pg_database_owner;


--
-- Name: TABLE loans; Type: ACL; Schema: public; Owner: -
--

GRANT SELECT,INSERT,DELETE,UPDATE ON TABLE public.loans TO pg_database_owner;


--
-- Name: TABLE marks; Type: ACL; Schema: public; Owner: -
--

GRANT SELECT,INSERT,DELETE,UPDATE ON TABLE public.marks TO pg_database_owner;


--
-- Name: TABLE mark_counts; Type: ACL; Schema: public; Owner: -
--

GRANT SELECT,INSERT,DELETE,UPDATE ON TABLE public.mark_counts TO pg_database_owner;


--
-- Name: TABLE orders; Type: ACL; Schema: public; Owner: -
--

GRANT SELECT,INSERT,DELETE,UPDATE ON TABLE public.orders TO pg_database_owner;


--
-- Name: TABLE scans; Type: ACL; Schema: public; Owner: -
--

GRANT SELECT,INSERT,DELETE,UPDATE ON TABLE public.scans TO pg_database_owner;


--
-- Name: SEQUENCE scans_id_seq; Type: ACL; Schema: public; Owner: -
--

GRANT USAGE ON SEQUENCE public.scans_id_seq TO pg_database_owner;


--
-- PostgreSQL database dump complete
--


