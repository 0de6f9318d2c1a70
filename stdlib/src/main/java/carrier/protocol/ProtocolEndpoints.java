package carrier.protocol;

import carrier.crud.Locations;
import carrier.database.Work;
import carrier.endpoint.Endpoint;
import carrier.endpoint.Reply;
import carrier.model.RowForm;
import carrier.model.query.PageTypes;
import carrier.program.Listing;
import carrier.program.Method;
import carrier.program.PathTemplate;
import carrier.program.Protocol;
import carrier.program.Protocol.Generated;
import carrier.types.Constraint;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The endpoints of one protocol, but for its stream. */
final class ProtocolEndpoints {
    private static final RecordType KEY = RecordType.inline(List.of(Field.of("id", Scalar.UUID)));
    private static final Field VERSION =
            Field.of("version", Scalar.INT.optional()).withIntent("The version that was read; a stale one is a 409.");

    private final Machine machine;
    private final Protocol protocol;
    private final Protocol.Service service;

    private ProtocolEndpoints(Machine machine, Protocol.Service service) {
        this.machine = machine;
        this.protocol = machine.protocol();
        this.service = service;
    }

    static List<Endpoint> of(Machine machine) {
        Protocol.Service service = machine.protocol().service();
        return service == null ? List.of() : new ProtocolEndpoints(machine, service).all();
    }

    private List<Endpoint> all() {
        List<Endpoint> endpoints = new ArrayList<>();
        if (service.creates()) {
            endpoints.add(create());
        }
        InstanceList list = new InstanceList(machine);
        endpoints.add(reading(
                "list",
                service.path(),
                list.query(),
                PageTypes.ofList(protocol.name(), protocol.type()),
                protocol.intent(),
                (request, host) -> list.read(Work.of(host), request.query())));
        endpoints.add(reading(
                "get",
                service.instance(),
                RecordType.EMPTY,
                protocol.type(),
                protocol.intent(),
                (request, host) ->
                        machine.show(row(request, Work.of(host)), Work.of(host).claims())));
        endpoints.add(history(list.paging()));
        protocol.published().forEach(permission -> endpoints.add(call(permission)));
        return endpoints;
    }

    /** As with a crud, a client may send the fields that it cannot set, which are ignored. */
    private Endpoint create() {
        List<Field> fields = new ArrayList<>();
        for (Field field : protocol.type().fields()) {
            if (field.name().equals(Generated.PARTIES.field())) {
                fields.add(Creation.partiesField(protocol));
            } else if (!field.name().equals(Generated.OBSERVERS.field())) {
                fields.add(field.exposure() == Field.Exposure.OPEN ? field : field.absentable());
            }
        }
        RowForm form = new RowForm(
                protocol.model(), RecordType.builtIn(protocol.name() + "Create", "A new instance.", fields));
        String location = Locations.under(service.path());
        return new Endpoint(
                Method.POST,
                service.path(),
                service.protection(),
                service.gate(),
                protocol.init().isolation(),
                new Endpoint.Inputs(RecordType.EMPTY, RecordType.EMPTY, RecordType.EMPTY, omissible(form.type()), true),
                protocol.type(),
                201,
                notes("create", protocol.intent(), List.of(403, 409)),
                (request, host) -> {
                    RecordValue instance =
                            new Creation(machine, Work.of(host)).create(form.asRow(body(request, form.type())));
                    host.service(Reply.class).setHeader("Location", location + Generated.ID.of(instance));
                    return instance;
                });
    }

    private Endpoint call(Protocol.Permission permission) {
        List<Field> parameters = permission.parameters().fields();
        RecordType body = RecordType.inline(
                Stream.concat(parameters.stream(), Stream.of(VERSION)).toList());
        return new Endpoint(
                Method.POST,
                service.instance().literal(permission.name()),
                service.protection(),
                service.gate(),
                permission.body().isolation(),
                new Endpoint.Inputs(KEY, RecordType.EMPTY, RecordType.EMPTY, omissible(body), true),
                permission.result() == Special.VOID ? protocol.type() : permission.result(),
                200,
                notes(permission.name(), permission.intent(), List.of(403, 404, 409, 422)),
                (request, host) -> {
                    RecordValue given = body(request, body);
                    return new PermissionCall(
                                    machine,
                                    permission,
                                    given.resized(parameters.size()),
                                    (Long) given.get(parameters.size()),
                                    true)
                            .run(Work.of(host), key(request));
                });
    }

    private Endpoint history(List<Field> paging) {
        Field cursor = Field.of("cursor", Scalar.INT.optional())
                .withConstraints(List.of(new Constraint.Range(BigDecimal.ZERO, null)))
                .withIntent("The `next_cursor` of the page before, which is its last version; it replaces `page`.");
        RecordType query = RecordType.inline(
                Stream.concat(paging.stream(), Stream.of(cursor)).toList());
        return reading(
                "historyOf",
                service.history(),
                query,
                History.PAGE_TYPE,
                "Every version, oldest first.",
                (request, host) -> {
                    Work work = Work.of(host);
                    RecordValue asked = request.query();
                    return machine.history()
                            .page(
                                    work,
                                    row(request, work),
                                    Values.integer(asked.get(0)),
                                    Values.integer(asked.get(1)),
                                    (Long) asked.get(2));
                });
    }

    private Endpoint reading(
            String verb,
            PathTemplate path,
            RecordType query,
            Type result,
            @Nullable String intent,
            Endpoint.Handler handler) {
        boolean ofOne = !path.parameters().isEmpty();
        return new Endpoint(
                Method.GET,
                path,
                service.protection(),
                service.gate(),
                null,
                new Endpoint.Inputs(ofOne ? KEY : RecordType.EMPTY, query, RecordType.EMPTY, null, true),
                result,
                200,
                notes(verb, intent, ofOne ? List.of(404) : List.of()),
                handler);
    }

    private Endpoint.Notes notes(String verb, @Nullable String intent, List<Integer> problems) {
        return new Endpoint.Notes(verb + protocol.name(), protocol.name(), intent, problems);
    }

    private static Type omissible(RecordType body) {
        return body.fields().stream().anyMatch(Field::isRequired) ? body : body.optional();
    }

    private static RecordValue body(Endpoint.Request request, RecordType type) {
        return request.body() instanceof RecordValue given
                ? given
                : new RecordValue(
                        type.fields().stream().map(RecordValue::omitted).toArray());
    }

    private RecordValue row(Endpoint.Request request, Work work) {
        return machine.store().reads().get(work, key(request), Listing.Scope.ACTIVE);
    }

    private static UUID key(Endpoint.Request request) {
        return Values.as(UUID.class, request.params().get(0));
    }
}
