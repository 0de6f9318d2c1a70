package carrier.protocol;

import carrier.crud.Queries;
import carrier.database.PartyClaims;
import carrier.database.Work;
import carrier.model.query.ListParameters;
import carrier.model.query.Operator;
import carrier.model.query.PageRequest;
import carrier.model.query.Where;
import carrier.program.Listing;
import carrier.program.Protocol;
import carrier.program.Protocol.Generated;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Variant;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A protocol's list: that of a crud, with the filters {@code state} and {@code action}. */
final class InstanceList {
    private static final String ACTION = "action";

    private final Machine machine;
    private final Protocol protocol;
    private final ListParameters parameters;
    private final RecordType query;

    InstanceList(Machine machine) {
        this.machine = machine;
        this.protocol = machine.protocol();
        Listing listing = protocol.listing()
                .with(new Listing.Filter(
                        Generated.STATE.field(), protocol.column(Generated.STATE), Listing.Mode.EXACT));
        this.parameters = new ListParameters(protocol.model(), listing);
        List<Field> fields = new ArrayList<>(
                Queries.list(protocol.model(), listing, parameters).fields());
        fields.removeIf(field -> field.name().equals("scope"));
        String[] actions =
                protocol.published().stream().map(Protocol.Permission::name).toArray(String[]::new);
        if (actions.length > 0) {
            fields.add(Field.of(
                            ACTION,
                            EnumType.of(protocol.name() + "Action", actions).optional())
                    .withIntent("Instances on which the caller may use this permission now."));
        }
        this.query = RecordType.inline(fields);
    }

    RecordType query() {
        return query;
    }

    /** The fields {@code page} and {@code per_page}. */
    List<Field> paging() {
        return List.of(parameters.page(), parameters.perPage());
    }

    RecordValue read(Work work, RecordValue asked) {
        Function<String, @Nullable Object> given =
                name -> query.indexOf(name) < 0 ? null : asked.get(query.indexOf(name));
        PageRequest request = parameters.read(given);
        PartyClaims caller = work.claims();
        for (Protocol.Permission permission : protocol.published()) {
            if (given.apply(ACTION) instanceof Variant action && action.name().equals(permission.name())) {
                request = request.narrowed(usable(request.where(), permission, caller));
            }
        }
        RecordValue page = machine.store().pages().read(work, request);
        return page.with(
                0,
                Values.list(page.get(0)).stream()
                        .map(row -> machine.show(Values.record(row), caller))
                        .toList());
    }

    private Where usable(Where where, Protocol.Permission permission, PartyClaims caller) {
        List<Map<String, List<String>>> terms = permission.by().stream()
                .map(term -> Map.of("all", term.all(), "none", term.none()))
                .toList();
        return where.and(protocol.column(Generated.STATE), Operator.AMONG, List.copyOf(permission.states()))
                .and(
                        protocol.column(Generated.PARTIES),
                        Operator.ADMITS,
                        Map.of("terms", terms, "claims", caller.values()));
    }
}
