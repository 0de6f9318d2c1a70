package carrier.manifest;

import carrier.program.Gate;
import carrier.program.Middleware;
import carrier.program.Program;
import org.jspecify.annotations.Nullable;

/** The manifest's entries for middleware, the callers that it assumes, and rate limits. */
final class GateEntries {
    private GateEntries() {}

    static Entry middleware(Middleware middleware) {
        return Entry.declared(middleware.name(), middleware.intent(), middleware.span())
                .withEach("headers", middleware.headers().fields(), TypeEntries::field)
                .with("result", TypeEntries.spell(middleware.result()));
    }

    static Entry assumption(Program.Assumption assumption) {
        return new Entry().with("name", assumption.middleware()).at(assumption.span());
    }

    static @Nullable Entry rateLimit(Gate gate) {
        Gate.RateLimit limit = gate.rateLimit();
        return limit == null
                ? null
                : new Entry()
                        .with("requests", limit.requests())
                        .with("period_seconds", limit.period().toSeconds());
    }
}
