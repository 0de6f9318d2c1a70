package carrier.crud;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** What a policy on one model must answer, worked out in memory. Each answer is a status, and a value if there is one. */
final class PolicyOracle {
    /** Each rule is a set of its terms, where a role stands for {@code roles [role]}; an empty one is not written. */
    record Rules(boolean tenants, boolean owners, Set<String> read, Set<String> write, Set<String> deleted) {}

    /** The tenant and the user may be null. */
    record Caller(String tenant, String user, List<String> roles) {}

    record Doc(String id, String tenant, String owner, String code, int amount, boolean deleted) {
        Doc with(int otherAmount) {
            return new Doc(id, tenant, owner, code, otherAmount, deleted);
        }

        Doc marked(boolean isDeleted) {
            return new Doc(id, tenant, owner, code, amount, isDeleted);
        }
    }

    private final Rules rules;
    private final Map<String, Doc> docs = new TreeMap<>();

    PolicyOracle(Rules rules) {
        this.rules = rules;
    }

    List<Doc> docs() {
        return List.copyOf(docs.values());
    }

    String create(Caller caller, String id, String code, int amount) {
        Doc doc = fresh(caller, id, code, amount);
        if (!mayCreate(caller, doc)) {
            return "403";
        }
        if (holderOfCode(doc) != null) {
            return "409";
        }
        docs.put(id, doc);
        return "ok";
    }

    String upsert(Caller caller, String id, String code, int amount) {
        Doc doc = fresh(caller, id, code, amount);
        Doc other = holderOfCode(doc);
        if (other == null || !mayCreate(caller, doc)) {
            return create(caller, id, code, amount);
        }
        return sees(caller, other) ? change(caller, other.id(), found -> found.with(amount)) : "409";
    }

    String get(Caller caller, String id, String scope) {
        if (!mayAskFor(caller, scope)) {
            return "403";
        }
        Doc doc = docs.get(id);
        return doc != null && sees(caller, doc) && isIn(scope, doc) ? "ok " + doc.amount() : "404";
    }

    String list(Caller caller, String scope) {
        return mayAskFor(caller, scope) ? ids(caller, doc -> isIn(scope, doc)) : "403";
    }

    String ids(Caller caller, Predicate<Doc> which) {
        return docs().stream()
                .filter(doc -> sees(caller, doc) && which.test(doc))
                .map(Doc::id)
                .collect(Collectors.joining(",", "ok ", ""));
    }

    String lock(Caller caller, String id) {
        return lacksTenant(caller) ? "404" : change(caller, id, doc -> doc);
    }

    String change(Caller caller, String id, UnaryOperator<Doc> how) {
        String refusal = refusal(caller, id, "active");
        if (refusal == null) {
            docs.put(id, how.apply(docs.get(id)));
        }
        return refusal == null ? "ok" : refusal;
    }

    String restore(Caller caller, String id) {
        String refusal = refusal(caller, id, "all");
        if (refusal != null) {
            return refusal;
        }
        if (holderOfCode(docs.get(id)) != null) {
            return "409";
        }
        docs.put(id, docs.get(id).marked(false));
        return "ok";
    }

    String changeAll(Caller caller, String code, UnaryOperator<Doc> how) {
        return lacksTenant(caller)
                ? "403"
                : rewrite(caller, doc -> !doc.deleted() && doc.code().equals(code), how);
    }

    /** As plain SQL does it, with no refusal. A row that becomes null is gone. */
    String rewrite(Caller caller, Predicate<Doc> which, UnaryOperator<Doc> how) {
        List<Doc> touched = docs().stream()
                .filter(doc -> which.test(doc) && sees(caller, doc) && passes(rules.write(), caller, doc))
                .toList();
        touched.forEach(doc -> docs.compute(doc.id(), (id, stored) -> how.apply(stored)));
        return "ok " + touched.size();
    }

    private String refusal(Caller caller, String id, String scope) {
        if (lacksTenant(caller)) {
            return "403";
        }
        Doc doc = docs.get(id);
        if (doc == null || !sees(caller, doc) || !isIn(scope, doc)) {
            return "404";
        }
        return passes(rules.write(), caller, doc) ? null : "403";
    }

    private Doc fresh(Caller caller, String id, String code, int amount) {
        return new Doc(
                id,
                rules.tenants() ? caller.tenant() : null,
                rules.owners() ? caller.user() : null,
                code,
                amount,
                false);
    }

    private Doc holderOfCode(Doc doc) {
        return docs().stream()
                .filter(other -> !other.deleted() && other.code().equals(doc.code()))
                .filter(other -> !rules.tenants() || other.tenant().equals(doc.tenant()))
                .findFirst()
                .orElse(null);
    }

    private boolean mayCreate(Caller caller, Doc doc) {
        return !lacksTenant(caller) && (!rules.owners() || caller.user() != null) && passes(rules.write(), caller, doc);
    }

    private boolean mayAskFor(Caller caller, String scope) {
        return scope.equals("active")
                || rules.deleted().isEmpty()
                || passes(rules.deleted(), caller, fresh(caller, "", "", 0));
    }

    private boolean lacksTenant(Caller caller) {
        return rules.tenants() && caller.tenant() == null;
    }

    private boolean sees(Caller caller, Doc doc) {
        Set<String> read = rules.read().isEmpty() ? Set.of(rules.owners() ? "owner" : "public") : rules.read();
        return (!rules.tenants() || doc.tenant().equals(caller.tenant()))
                && (passes(read, caller, doc) || passes(rules.write(), caller, doc))
                && (!doc.deleted() || rules.deleted().isEmpty() || passes(rules.deleted(), caller, doc));
    }

    private static boolean passes(Set<String> rule, Caller caller, Doc doc) {
        boolean signedIn = caller.user() != null;
        return rule.contains("public")
                || (rule.contains("authenticated") && signedIn)
                || (rule.contains("owner") && signedIn && caller.user().equals(doc.owner()))
                || !Collections.disjoint(rule, caller.roles());
    }

    private static boolean isIn(String scope, Doc doc) {
        return scope.equals("all") || scope.equals("deleted") == doc.deleted();
    }
}
