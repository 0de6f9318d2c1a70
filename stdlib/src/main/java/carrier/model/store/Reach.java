package carrier.model.store;

import carrier.database.Identity;
import carrier.database.Work;
import carrier.program.Policy;
import carrier.program.Term;
import java.util.Collections;
import java.util.List;

/** The rows of a tenant for which a caller passes a rule. */
public enum Reach {
    NONE,
    OWN,
    /** It depends on the row's values, its members or its parent, so only PostgreSQL can tell. */
    SOME,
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
        for (List<Term> way : rule.ways()) {
            if (way.stream().allMatch(term -> mayPass(term, caller))) {
                return SOME;
            }
        }
        return rule.owner() && signedIn ? OWN : NONE;
    }

    private static boolean mayPass(Term term, Identity caller) {
        return term instanceof Term.Roles roles
                ? !Collections.disjoint(roles.names(), caller.roles())
                : !term.needsToken() || caller.userId() != null;
    }
}
