package carrier.deployment;

import carrier.auth.ProviderEndpoints;
import carrier.crud.CrudEndpoints;
import carrier.endpoint.Endpoint;
import carrier.model.Models;
import carrier.program.Program;
import carrier.program.Route;
import carrier.protocol.Protocols;
import java.util.List;
import java.util.stream.Stream;

/** Lists what a program answers: its routes, then what its cruds and protocols generate. It needs no database. */
public final class Endpoints {
    private Endpoints() {}

    public static List<Endpoint> of(Program program) {
        Models models = Models.link(program);
        return of(program, models, new Protocols(program, models));
    }

    static List<Endpoint> of(Program program, Models models, Protocols protocols) {
        return Stream.of(
                        program.routes().stream().map(Endpoints::of),
                        ProviderEndpoints.of(program).stream(),
                        CrudEndpoints.of(program, models).stream(),
                        protocols.endpoints().stream())
                .flatMap(some -> some)
                .toList();
    }

    private static Endpoint of(Route route) {
        return new Endpoint(
                route.method(),
                route.path(),
                route.protection(),
                route.gate(),
                route.idempotent() ? route.handler().isolation() : null,
                new Endpoint.Inputs(
                        route.params(),
                        route.query(),
                        route.headers(),
                        route.input(),
                        false,
                        route.form(),
                        route.maxBodyBytes()),
                route.result(),
                route.status(),
                new Endpoint.Notes(null, null, route.intent(), route.statuses()),
                (request, host) -> route.handler().call(host, request.arguments()));
    }
}
