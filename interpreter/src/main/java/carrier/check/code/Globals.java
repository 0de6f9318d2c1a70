package carrier.check.code;

import carrier.check.names.Lookups;
import carrier.check.names.Namespaces;
import carrier.check.names.Symbols;
import carrier.check.typing.Conversions;
import carrier.check.typing.TypeResolver;
import carrier.check.typing.Views;
import carrier.diagnostic.Diagnostics;
import java.util.Map;

/**
 * What all code is checked against, and what is collected from it.
 *
 * @param protocols for each protocol, the code that each of its calls runs
 */
public record Globals(
        Diagnostics diagnostics,
        Symbols symbols,
        Namespaces namespaces,
        TypeResolver types,
        Conversions conversions,
        Views views,
        Map<String, Procedure> functions,
        Map<String, Procedure> jobs,
        Map<String, Map<String, Procedure>> protocols,
        Findings findings) {
    public Lookups lookups() {
        return symbols.lookups();
    }
}
