package carrier.database;

import org.jspecify.annotations.Nullable;

/** Who a unit of work runs for at some point: its caller, and the {@code system} and {@code as} blocks that it is in. */
record Actor(
        Identity identity,
        Authority own,
        @Nullable Authority lifted,
        @Nullable Authority liftedWithin,
        @Nullable PartyClaims party) {
    /** That of Carrier's own jobs. */
    static final Actor NOBODY = of(Identity.ANONYMOUS, Authority.SYSTEM);

    /** One that is in no block, with the rights that it has there. */
    static Actor of(Identity identity, Authority own) {
        return new Actor(identity, own, null, null, null);
    }

    /** That of the innermost {@code system} block, or else its own. */
    Authority authority() {
        return lifted == null ? own : lifted;
    }

    /** That of the innermost {@code system} block that names a tenant, or else its own. */
    Authority standing() {
        return liftedWithin == null ? own : liftedWithin;
    }

    Actor inSystem(@Nullable String tenant) {
        Authority system = new Authority(true, tenant);
        return new Actor(identity, own, system, tenant == null ? liftedWithin : system, null);
    }

    Actor actingAs(PartyClaims other) {
        return new Actor(identity, own, lifted, liftedWithin, other);
    }

    /** Under row security, whatever block it is in. */
    Actor restricted() {
        return new Actor(identity, own, new Authority(false, authority().tenant()), liftedWithin, party);
    }

    Actor assuming(Identity caller) {
        return new Actor(caller, Authority.of(caller), lifted, liftedWithin, party);
    }

    /** Back in the blocks of an outer one. A caller that was assumed meanwhile stays. */
    Actor backIn(Actor outer) {
        return new Actor(identity, own, outer.lifted, outer.liftedWithin, outer.party);
    }
}
