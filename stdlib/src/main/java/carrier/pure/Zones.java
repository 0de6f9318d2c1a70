package carrier.pure;

import carrier.diagnostic.Suggestions;
import carrier.eval.Arguments;
import carrier.library.CallSite;
import carrier.library.Parameter;
import carrier.types.Scalar;
import carrier.value.ScalarParser.Invalid;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.TreeSet;
import java.util.function.Function;

/** The {@code zone:} of the functions on times and dates. */
final class Zones {
    static final Parameter PARAMETER = Parameter.optional("zone", Scalar.STRING, "UTC");

    private Zones() {}

    static Function<Arguments, ZoneId> of(CallSite site, int parameter) {
        return Inputs.prepared(site, parameter, String.class, "zone", Zones::named);
    }

    private static ZoneId named(String name) {
        try {
            // The default needs no database of zones, which is slow to load.
            return name.equals("UTC") ? ZoneId.ofOffset("UTC", ZoneOffset.UTC) : ZoneId.of(name);
        } catch (DateTimeException unknown) {
            String guess = Suggestions.didYouMean(name, new TreeSet<>(ZoneId.getAvailableZoneIds()));
            throw new Invalid(
                    guess == null
                            ? "must be an IANA name such as Europe/Paris, or an offset such as +01:00"
                            : "is not known; " + guess);
        }
    }
}
