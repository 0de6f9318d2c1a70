package carrier.crud;

import carrier.crud.PolicyOracle.Caller;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What the policies of a tree of models must answer, worked out in memory, row by row. */
final class SharingOracle {
    /** A rule is a list of alternatives, each a list of terms as they are written. An empty rule is not written. */
    record Rules(boolean tenants, List<List<String>> read, List<List<String>> write, List<List<String>> deleted) {}

    /** {@code up} is the id of its parent, and {@code who} a user. */
    record Item(
            String model, String id, String org, String author, String up, String who, boolean flag, boolean deleted) {
        Item with(String otherUp, boolean otherFlag) {
            return new Item(model, id, org, author, otherUp, who, otherFlag, deleted);
        }

        Item gone() {
            return new Item(model, id, org, author, up, who, flag, true);
        }
    }

    private final Map<String, Rules> rules;
    private final Map<String, Item> items = new TreeMap<>();

    SharingOracle(Map<String, Rules> rules) {
        this.rules = rules;
    }

    List<Item> items(String model) {
        return items.values().stream()
                .filter(item -> item.model().equals(model))
                .toList();
    }

    String create(Caller caller, String model, String id, String up, String who, boolean flag) {
        String org = rules.get(model).tenants() ? caller.tenant() : null;
        Item item = new Item(model, id, org, caller.user(), up, who, flag, false);
        if (caller.user() == null || !writes(caller, item) || !isUsable(caller, up)) {
            return "refused";
        }
        items.put(id, item);
        return "ok";
    }

    String get(Caller caller, String id) {
        Item item = items.get(id);
        return !item.deleted() && sees(caller, item) ? "ok" : "404";
    }

    List<String> ids(Caller caller, String model, Predicate<Item> which) {
        return items(model).stream()
                .filter(item -> sees(caller, item) && which.test(item))
                .map(Item::id)
                .toList();
    }

    String change(Caller caller, String id, String up, boolean flag) {
        Item item = items.get(id);
        String refusal = refusal(caller, item);
        Item changed = item.with(up, flag);
        if (refusal == null && (!writes(caller, changed) || !(Objects.equals(up, item.up()) || isUsable(caller, up)))) {
            return "refused";
        }
        if (refusal == null) {
            items.put(id, changed);
        }
        return refusal == null ? "ok" : refusal;
    }

    String delete(Caller caller, String id) {
        String refusal = refusal(caller, items.get(id));
        if (refusal == null) {
            remove(items.get(id));
        }
        return refusal == null ? "ok" : refusal;
    }

    /** How many of the rows a statement may change. */
    long writable(Caller caller, String model, Predicate<Item> which) {
        return items(model).stream()
                .filter(item -> which.test(item) && sees(caller, item) && writes(caller, item))
                .count();
    }

    boolean lacksTenant(Caller caller, String model) {
        return rules.get(model).tenants() && caller.tenant() == null;
    }

    private void remove(Item item) {
        items.put(item.id(), item.gone());
        List.copyOf(items.values()).stream()
                .filter(child -> item.id().equals(child.up()))
                .forEach(this::remove);
    }

    private String refusal(Caller caller, Item item) {
        if (lacksTenant(caller, item.model())) {
            return "refused";
        }
        if (item.deleted() || !sees(caller, item)) {
            return "404";
        }
        return writes(caller, item) ? null : "refused";
    }

    private boolean isUsable(Caller caller, String up) {
        return up == null || (!items.get(up).deleted() && inTenant(caller, items.get(up)));
    }

    private boolean inTenant(Caller caller, Item item) {
        return !rules.get(item.model()).tenants()
                || (caller.tenant() != null && caller.tenant().equals(item.org()));
    }

    private boolean sees(Caller caller, Item item) {
        boolean reads = passes(rules.get(item.model()).read(), caller, item, parent -> true);
        return inTenant(caller, item)
                && (reads || writes(caller, item))
                && (!item.deleted() || reachesDeleted(caller, item));
    }

    private boolean writes(Caller caller, Item item) {
        return inTenant(caller, item)
                && passes(rules.get(item.model()).write(), caller, item, parent -> writes(caller, parent));
    }

    private boolean reachesDeleted(Caller caller, Item item) {
        List<List<String>> rule = rules.get(item.model()).deleted();
        return rule.isEmpty() || passes(rule, caller, item, parent -> reachesDeleted(caller, parent));
    }

    private boolean passes(List<List<String>> rule, Caller caller, Item item, Predicate<Item> sameRule) {
        return rule.stream().anyMatch(way -> way.stream().allMatch(term -> holds(term, caller, item, sameRule)));
    }

    private boolean holds(String term, Caller caller, Item item, Predicate<Item> sameRule) {
        return switch (term) {
            case "public" -> true;
            case "system" -> false;
            case "authenticated" -> caller.user() != null;
            case "owner" -> item.author().equals(caller.user());
            case "roles [clerk]" -> caller.roles().contains("clerk");
            case "where { flag: true }" -> item.flag();
            case "where { flag: false, who: null }" -> !item.flag() && item.who() == null;
            case "parent up" ->
                item.up() != null && sees(caller, items.get(item.up())) && sameRule.test(items.get(item.up()));
            case "member Share(up, who)", "member Note(up, who)" ->
                items(term.contains("Share") ? "Share" : "Note").stream()
                        .filter(member -> !member.deleted() && item.id().equals(member.up()))
                        .anyMatch(member -> member.who() != null && member.who().equals(caller.user()));
            default -> throw new IllegalArgumentException(term);
        };
    }
}
