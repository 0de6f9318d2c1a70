package carrier.protocol;

import carrier.database.PartyClaims;
import carrier.database.Work;
import carrier.program.Protocol;
import carrier.program.Protocol.Generated;
import carrier.value.FieldErrors;
import carrier.value.FieldPath;
import carrier.value.Parties;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings the parties and observers that a call sets into their stored form, or refuses them. */
record PartySetting(Protocol protocol) {
    private static final int MOST_OBSERVERS = 1_000;
    private static final Set<String> ANCHORS = Set.of(PartyClaims.SUBJECT, PartyClaims.EMAIL, PartyClaims.TENANT);

    /** The row after a change. A party that the instance has already, under any name, is left as it is. */
    RecordValue settle(RecordValue before, RecordValue after, Work work) {
        if (Objects.equals(Generated.PARTIES.of(before), Generated.PARTIES.of(after))
                && Objects.equals(Generated.OBSERVERS.of(before), Generated.OBSERVERS.of(after))) {
            return after;
        }
        Set<Object> known =
                readers(before).filter(party -> !Values.map(party).isEmpty()).collect(Collectors.toSet());
        FieldErrors errors = new FieldErrors();
        RecordValue parties = Values.record(Generated.PARTIES.of(after));
        RecordValue earlier = Values.record(Generated.PARTIES.of(before));
        for (int i = 0; i < parties.size(); i++) {
            Object party = parties.get(i);
            if (!known.contains(party) && !Objects.equals(party, earlier.get(i))) {
                FieldPath path = FieldPath.ROOT
                        .key("parties")
                        .key(protocol.parties().get(i).name());
                parties = parties.with(i, stored(party, path, work, errors));
            }
        }
        Map<String, @Nullable Object> observers = new LinkedHashMap<>(Values.map(Generated.OBSERVERS.of(after)));
        FieldPath path = FieldPath.ROOT.key("observers");
        observers.replaceAll(
                (name, party) -> known.contains(party) ? party : stored(party, path.key(name), work, errors));
        if (observers.size() > MOST_OBSERVERS) {
            errors.add(path, "must have at most 1,000 entries");
        }
        errors.failIfAny();
        return after.with(Generated.PARTIES.index(), parties).with(Generated.OBSERVERS.index(), observers);
    }

    /** Roles alone would match their holders in every tenant, so such a party is kept to the tenant of whoever sets it. */
    private static Object stored(@Nullable Object given, FieldPath path, Work work, FieldErrors errors) {
        String fault = Parties.fault(Values.map(given));
        if (fault != null) {
            errors.add(path, fault);
        }
        Map<String, List<String>> party =
                new LinkedHashMap<>(PartyClaims.of(Values.map(given)).values());
        List<String> tenants = tenantsOfSetter(work);
        if (!tenants.isEmpty() && Collections.disjoint(party.keySet(), ANCHORS)) {
            party.put(PartyClaims.TENANT, tenants);
        }
        return party;
    }

    /** In an {@code as} block they are its party's, if that names any. */
    private static List<String> tenantsOfSetter(Work work) {
        List<String> ofParty = work.actsAsParty() ? work.claims().values().get(PartyClaims.TENANT) : null;
        return ofParty != null
                ? ofParty
                : Stream.ofNullable(work.standing().tenant()).toList();
    }

    static Stream<Object> parties(RecordValue row) {
        RecordValue parties = Values.record(Generated.PARTIES.of(row));
        return IntStream.range(0, parties.size()).mapToObj(i -> Objects.requireNonNull(parties.get(i)));
    }

    /** The parties and the observers. */
    static Stream<Object> readers(RecordValue row) {
        return Stream.concat(parties(row), Values.map(Generated.OBSERVERS.of(row)).values().stream());
    }
}
