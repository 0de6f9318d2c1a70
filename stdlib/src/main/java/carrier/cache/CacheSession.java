package carrier.cache;

import carrier.database.Work;
import carrier.eval.Arguments;
import carrier.types.Type;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The cache as one request or job uses it. It holds what {@code cache.exists} saw, and is stalled by Redis once at most. */
final class CacheSession {
    private static final long LONGEST_SECONDS = Duration.ofDays(10 * 365).toSeconds();

    private final Work work;
    private final CacheStore store;
    private final String service;
    private final Stamps stamps;
    private final HeldEntries seen = new HeldEntries();
    private final Set<Key> deletedInTransaction = new HashSet<>();
    private boolean stalled;

    CacheSession(Work work, CacheStore store, String service, Stamps stamps) {
        this.work = work;
        this.store = store;
        this.service = service;
        this.stamps = stamps;
    }

    static CacheSession of(Arguments arguments) {
        Work work = Work.of(arguments.host());
        return work.local(
                CacheSession.class, () -> work.service(ServiceCache.class).visit(work));
    }

    boolean exists(String name) {
        Key key = key(name);
        Stamps.Entry entry = fetch(key);
        store.count(entry != null);
        if (entry != null) {
            seen.hold(key, entry);
        }
        return entry != null;
    }

    EntryReader.@Nullable Hit read(String name, EntryReader reading) {
        Key key = key(name);
        Stamps.Entry held = seen.get(key);
        if (held != null) {
            return reading.of(held);
        }
        Stamps.Entry entry = fetch(key);
        EntryReader.Hit hit = entry == null ? null : reading.of(entry);
        store.count(hit != null);
        return hit;
    }

    void set(String name, Type type, byte[] json, long seconds) {
        boolean oversized = json.length > CacheStore.LARGEST_ENTRY;
        if (oversized) {
            store.warnOfOversizedEntry();
        }
        if (oversized || seconds <= 0) {
            delete(name);
            return;
        }
        Key key = key(name);
        Stamps.Entry entry = new Stamps.Entry(type, json);
        seen.forget(key);
        deletedInTransaction.remove(key);
        run(new Command.Put(key, stamps.stamp(entry), Duration.ofSeconds(Math.min(seconds, LONGEST_SECONDS))));
        if (stalled) {
            // It will not wait for a Redis that has come back, and must still read its own write.
            seen.hold(key, entry);
        }
    }

    void delete(String name) {
        Key key = key(name);
        seen.forget(key);
        run(new Command.Delete(key));
        if (work.inTransaction() && deletedInTransaction.add(key)) {
            work.outsideTransaction(() -> deleteAgain(key));
        }
    }

    /** Until a transaction ends, other requests read the rows as they were, and may have cached them anew. */
    private void deleteAgain(Key key) {
        if (deletedInTransaction.remove(key)) {
            run(new Command.Delete(key));
        }
    }

    void publish(String channel, byte[] message) {
        work.afterCommit(() -> run(new Command.Publish(channel, message)));
    }

    private Key key(String name) {
        return Key.of(service, work.standing().tenant(), name);
    }

    private Stamps.@Nullable Entry fetch(Key key) {
        byte[] stored = run(new Command.Get(key));
        return stored == null ? null : stamps.recognise(stored);
    }

    /** After a stall it waits no more: its changes still reach Redis in order, and a read that must wait is a miss. */
    private byte @Nullable [] run(Command command) {
        Call call = store.submit(command);
        if (!stalled) {
            store.await(call);
            stalled = call.hasStalled();
        }
        return call.answer();
    }
}
