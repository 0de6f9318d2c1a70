package carrier.model.store;

import carrier.database.Identity;
import carrier.database.Work;
import carrier.program.Policy;
import java.util.Collections;

/** The rows of a tenant for which a caller passes a rule. */
public enum Reach {
    NONE,
    OWN,
    ALL;

    public static Reach of(Policy.Rule rule, Work work) {
        Identity caller = work.identity();
        boolean signedIn = caller.userId() != null;
        if (work.authority().passesRules()
                || rule.everyone()
                || (rule.authenticated() && signedIn)
                || !Collections.disjoint(rule.roles(), caller.roles())) {
            return ALL;
        }
        return rule.owner() && signedIn ? OWN : NONE;
    }
}
