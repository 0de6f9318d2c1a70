package carrier.schema;

import java.util.List;

/**
 * The functions by which PostgreSQL tells who may read an instance of a protocol. All of it follows from the row's
 * {@code parties} and {@code observers}, whoever wrote them. They are loops of plain expressions, which cost far less for
 * each row than queries.
 */
public final class PartyFunctions {
    /**
     * A party is indexed under the values of its most telling claim, each with the tenants that it names. A caller looks
     * under each of their values, with and without their tenant, and finds every party that they match and few others.
     * {@code caller_keys} rules out a parallel plan, whose workers take longer to start than a list takes.
     */
    private static final String FUNCTIONS = """
            create function carrier.is_party(party jsonb, claims jsonb) returns boolean
            language plpgsql immutable parallel safe
            as $$ declare needs jsonb := jsonb_path_query_array(party, '$.keyvalue()'); held jsonb; wanted jsonb; begin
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
            end $$;

            create function carrier.may_read(parties jsonb, observers jsonb, claims jsonb) returns boolean
            language plpgsql immutable parallel safe cost 500
            as $$ declare readers jsonb := jsonb_path_query_array(jsonb_build_array(parties, observers), '$[*].*'); begin
              for n in 0 .. jsonb_array_length(readers) - 1 loop
                if carrier.is_party(readers -> n, claims) then return true; end if;
              end loop;
              return false;
            end $$;

            create function carrier.may_act(parties jsonb, rule jsonb) returns boolean
            language plpgsql immutable parallel safe cost 500
            as $$ declare term jsonb; begin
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

            create function carrier.party_keys(parties jsonb, observers jsonb) returns bigint[]
            language plpgsql immutable parallel safe cost 5000
            as $$ declare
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
            end $$;
            create function carrier.caller_keys(claims jsonb) returns bigint[]
            language plpgsql immutable parallel unsafe
            as $$ begin
              return array(
                select hashtextextended(claim.key || ' ' || tenant || ' ' || held, 0)
                from jsonb_each(claims) claim, jsonb_array_elements_text(claim.value) held,
                  jsonb_array_elements_text(coalesce(claims -> 'tenant_id', '[]') || '[""]') tenant);
            end $$;
            """;

    public static final OwnTables TABLES = new OwnTables("parties", List.of(FUNCTIONS));

    private PartyFunctions() {}
}
