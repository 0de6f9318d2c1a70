package carrier.program;

/** Something about a call that only the linker can verify, such as SQL against the real schema. Its library defines it. */
public interface Obligation {}
