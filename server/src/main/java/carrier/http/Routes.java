package carrier.http;

import carrier.metrics.Metrics;
import carrier.program.Method;
import carrier.program.PathTemplate;
import java.util.HashSet;
import java.util.Set;

/** The router of a site, in which each target has the name that its requests are counted under. */
final class Routes {
    record Named(Metrics.Route name, Target target) {}

    private final Router<Named> router = new Router<>();
    private final Set<Metrics.Route> names = new HashSet<>();

    /** Adds a target, unless one has that method and that shape of path already. */
    boolean add(Method method, PathTemplate path, Target target) {
        Metrics.Route name = new Metrics.Route(method.name(), path.toString());
        return router.add(method, path, new Named(name, target)) && names.add(name);
    }

    Router<Named> router() {
        return router;
    }

    Set<Metrics.Route> names() {
        return names;
    }
}
