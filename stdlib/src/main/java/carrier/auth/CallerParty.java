package carrier.auth;

import carrier.database.Identity;
import carrier.database.PartyClaims;
import carrier.database.Work;
import carrier.eval.Body;
import carrier.library.CallSite;
import carrier.types.Scalar;
import carrier.value.ProblemCode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code auth.party}. */
final class CallerParty {
    private CallerParty() {}

    static Body bind(CallSite site) {
        for (int i = 1; i < site.size(); i++) {
            if (site.type(i) != Scalar.STRING) {
                site.error(
                        i,
                        "type-mismatch",
                        "expected `String`, found `" + site.type(i) + "`",
                        "name a claim, as in `\"sub\"`");
            }
        }
        int count = site.size();
        return arguments -> {
            Work work = Work.of(arguments.host());
            Map<String, List<String>> party = new LinkedHashMap<>();
            for (int i = 0; i < count; i++) {
                party.put(arguments.string(i), valuesOf(arguments.string(i), work));
            }
            return party;
        };
    }

    private static List<String> valuesOf(String claim, Work work) {
        List<String> values = work.claims().values().get(claim);
        if (values != null) {
            return values;
        }
        throw ProblemCode.FORBIDDEN.failure("A party is known by `" + claim + "` here, but " + whyMissing(claim, work));
    }

    private static String whyMissing(String claim, Work work) {
        Identity caller = work.identity();
        if (work.actsAsParty()) {
            return "the party of the `as` block has no such claim";
        }
        if (caller.isAnonymous()) {
            return "there is no caller";
        }
        boolean unverified = claim.equals(PartyClaims.EMAIL)
                && caller.email() != null
                && !caller.email().isEmpty();
        return unverified ? "your address is not verified" : "your token has no such claim";
    }
}
