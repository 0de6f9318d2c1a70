package carrier.schema.change;

import carrier.schema.layout.Access;
import carrier.schema.layout.Rule;
import carrier.schema.layout.Table;
import java.util.ArrayList;
import java.util.List;

/** Warns where leaving something out of a program lets callers reach rows that a policy kept from them. */
final class Openings {
    private Openings() {}

    static List<String> of(Access before, Table wanted) {
        String model = wanted.describe();
        for (Rule rule : wanted.rules()) {
            if (rule instanceof Rule.Policies policies) {
                return between(before, policies.access(), model);
            }
        }
        return List.of(model + " no longer has a policy: every caller that reaches it can now read and change all of"
                + " its rows" + (before.tenant() == null ? "" : ", of every tenant")
                + ". If that is not meant, put the policy back.");
    }

    private static List<String> between(Access before, Access after, String model) {
        List<String> warnings = new ArrayList<>();
        if (before.tenant() != null && after.tenant() == null) {
            warnings.add("The policy of " + model + " no longer has a `tenant_field`: a caller that passes its rules"
                    + " now reaches the rows of every tenant. If that is not meant, put the entry back.");
        }
        if (!before.read().everyone() && after.read().everyone()) {
            warnings.add("The policy of " + model + " no longer limits who may read its rows. If that is not meant,"
                    + " give it a `read` rule.");
        }
        return warnings;
    }
}
