package carrier.program;

import carrier.diagnostic.Diagnostic;
import java.util.List;

/** Something about a call that only the linker can verify, such as SQL against the real schema. Its library defines it. */
public interface Obligation {
    /** The errors that are known already. They spoil only this call, so the linker can still verify the others. */
    List<Diagnostic> faults();
}
