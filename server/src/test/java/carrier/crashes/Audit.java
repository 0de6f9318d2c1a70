package carrier.crashes;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Compares the database with what the clients were told, once all work has ended. */
final class Audit {
    /** Each query gives one sentence for each thing that is wrong. */
    private static final List<String> RULES = List.of("""
            select 'Money was made or lost: ' || org || ' has ' || sum(balance)
            from accounts group by org having sum(balance) <> :funds""", """
            select 'A balance does not follow from the transfers: ' || org || ' ' || number
            from accounts left join (
              select org, number, sum(change) as change
              from transfers, lateral (values (source, -amount), (target, amount)) leg (number, change)
              group by org, number) moved using (org, number)
            where balance <> :opening + coalesce(change, 0)""", """
            select 'The effect of a transfer''s ' || wanted.cause || ' happened ' || count(effect.id) || ' times: ' || transfer.id
            from transfers transfer cross join (values ('job'), ('event')) wanted (cause)
              left join effects effect on effect.transfer_id = transfer.id and effect.cause = wanted.cause
            group by transfer.id, wanted.cause having count(effect.id) <> 1""", """
            select 'An effect has no transfer in its tenant: ' || id from effects effect
            where not exists (select from transfers where id = effect.transfer_id and org = effect.org)""", """
            select 'A transfer has ' || count(event.id) || ' events: ' || transfer.id
            from transfers transfer
              left join carrier.events event on event.payload ->> 'id' = transfer.id::text and event.tenant = transfer.org
            group by transfer.id having count(event.id) <> 1""", """
            select 'An event has no transfer: ' || id from carrier.events event
            where not exists (select from transfers where id = (event.payload ->> 'id')::uuid)""", """
            select 'A job is ' || state || ': ' || id || ' ' || coalesce(last_error, '')
            from carrier.jobs where state <> 'done'""", """
            select distinct 'The migrations ran ' || migrations || ' times in :upgrades rollouts'
            from accounts where migrations <> :upgrades""");

    private Audit() {}

    /** All that is wrong. The connection must be one that no policy holds back. */
    static List<String> damage(Connection database, Ledger ledger, int upgrades) throws SQLException {
        List<String> damage = new ArrayList<>(ledger.damage());
        try (Statement statement = database.createStatement()) {
            compareTransfers(statement, ledger, damage);
            for (String rule : RULES) {
                try (ResultSet rows = statement.executeQuery(rule.replace(":funds", Long.toString(Bank.FUNDS))
                        .replace(":opening", Long.toString(Bank.OPENING_BALANCE))
                        .replace(":upgrades", Integer.toString(upgrades)))) {
                    while (rows.next()) {
                        damage.add(rows.getString(1));
                    }
                }
            }
        }
        return damage;
    }

    private static void compareTransfers(Statement statement, Ledger ledger, List<String> damage) throws SQLException {
        Map<Order, String> stored = new HashMap<>();
        Set<String> unmatched = new HashSet<>(ledger.heard);
        try (ResultSet rows = statement.executeQuery("select org, serial, source, target, amount, id from transfers")) {
            while (rows.next()) {
                Order order =
                        new Order(rows.getString(1), rows.getLong(2), rows.getInt(3), rows.getInt(4), rows.getLong(5));
                if (stored.put(order, rows.getString(6)) != null) {
                    damage.add("A transfer happened twice: " + order);
                }
                if (!ledger.sent.contains(order) || order.overdraws()) {
                    damage.add("A transfer was refused or never asked for: " + order);
                }
                if (!unmatched.remove(rows.getString(6))) {
                    damage.add("A subscriber missed a transfer: " + order);
                }
            }
        }
        unmatched.forEach(id -> damage.add("A subscriber heard of a transfer that is not there: " + id));
        for (Map.Entry<Order, JsonNode> told : ledger.acknowledged.entrySet()) {
            if (!told.getValue().path("id").asText().equals(stored.get(told.getKey()))) {
                damage.add("An acknowledged transfer is lost: " + told.getKey());
            }
        }
    }
}
