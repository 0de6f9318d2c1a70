package carrier.check.declaration;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.program.Crud;
import carrier.program.EventStream;
import carrier.program.Method;
import carrier.program.PathTemplate;
import carrier.program.Protocol;
import carrier.program.Provider;
import carrier.program.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds endpoints, written or generated, that would answer the same requests. */
public final class Collisions {
    private record Claim(Method method, PathTemplate path, Span span) {}

    private Collisions() {}

    public static void check(
            List<Route> routes,
            List<Provider> providers,
            List<EventStream> streams,
            List<Crud> cruds,
            List<Protocol> protocols,
            Diagnostics diagnostics) {
        List<Claim> claims = new ArrayList<>();
        routes.forEach(route -> claims.add(new Claim(route.method(), route.path(), route.span())));
        providers.forEach(provider -> Stream.of(provider.path(), provider.callback())
                .forEach(path -> claims.add(new Claim(Method.GET, path, provider.span()))));
        streams.forEach(stream -> claims.add(new Claim(Method.GET, stream.path(), stream.span())));
        for (Crud crud : cruds) {
            for (Crud.Entry entry : crud.entries()) {
                entry.operation()
                        .methods()
                        .forEach(method -> claims.add(new Claim(method, crud.pathOf(entry.operation()), entry.span())));
            }
        }
        protocols.forEach(protocol -> claim(protocol, claims));
        claims.sort(Comparator.comparing((Claim claim) -> claim.span.source().path())
                .thenComparingInt(claim -> claim.span.start()));
        Map<String, Claim> taken = new HashMap<>();
        Set<Span> reported = new HashSet<>();
        for (Claim claim : claims) {
            Claim first = taken.putIfAbsent(claim.method + " " + claim.path.shape(), claim);
            if (first != null && reported.add(claim.span)) {
                diagnostics.error(
                        "route-collision",
                        claim.span,
                        "`" + claim.method + " " + claim.path + "` is served twice",
                        "`" + first.method + " " + first.path + "` at " + first.span
                                + " matches the same requests; change or remove one of them");
            }
        }
    }

    private static void claim(Protocol protocol, List<Claim> claims) {
        Protocol.Service service = protocol.service();
        if (service == null) {
            return;
        }
        if (service.creates()) {
            claims.add(new Claim(Method.POST, service.path(), protocol.span()));
        }
        Stream.of(service.path(), service.instance(), service.history(), service.stream())
                .forEach(path -> claims.add(new Claim(Method.GET, path, protocol.span())));
        protocol.published()
                .forEach(permission -> claims.add(
                        new Claim(Method.POST, service.instance().literal(permission.name()), permission.span())));
    }
}
