package carrier.database;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows the {@link Actor} of one unit of work into blocks and out of them, and tells its session when the caller changes. */
final class Actors {
    private final Session session;
    private final boolean sendsClaims;
    private Actor current;

    /** These two are worked out when they are first needed. */
    private @Nullable PartyClaims callersClaims;

    private @Nullable Authority rights;

    Actors(Actor first, Session session, boolean sendsClaims) {
        this.current = first;
        this.session = session;
        this.sendsClaims = sendsClaims;
    }

    Actor current() {
        return current;
    }

    PartyClaims claims() {
        PartyClaims party = current.party();
        if (party != null) {
            return party;
        }
        if (callersClaims == null) {
            callersClaims = PartyClaims.of(current.identity());
        }
        return callersClaims;
    }

    /** The authority, with the claims if row security needs them. */
    Authority rights() {
        if (rights == null) {
            Authority authority = current.authority();
            rights = authority.passesRules() || !sendsClaims
                    ? authority
                    : new Authority(false, authority.tenant(), claims().json());
        }
        return rights;
    }

    <T> T inBlock(Actor inner, Supplier<T> body) {
        Actor outer = current;
        move(inner);
        try {
            return body.get();
        } finally {
            move(current.backIn(outer));
        }
    }

    /** Nothing of the other one outlasts the body. */
    <T> T inPlaceOf(Actor other, Supplier<T> body) {
        Actor outer = current;
        changeCaller(other);
        try {
            return body.get();
        } finally {
            changeCaller(outer);
        }
    }

    void changeCaller(Actor next) {
        move(next);
        callersClaims = null;
        session.assume(next.identity());
    }

    private void move(Actor next) {
        current = next;
        rights = null;
    }
}
