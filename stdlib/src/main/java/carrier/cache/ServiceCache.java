package carrier.cache;

import carrier.database.Work;
import carrier.program.Program;

/** The part of a {@link CacheStore} that one program sees: its service's entries, of its own shape. */
public final class ServiceCache {
    private final CacheStore store;
    private final String service;
    private final Stamps stamps;

    public ServiceCache(Program program, CacheStore store) {
        this.store = store;
        this.service = program.service().name();
        this.stamps = new Stamps(program);
    }

    CacheSession visit(Work work) {
        return new CacheSession(work, store, service, stamps);
    }
}
