package carrier.check;

import carrier.check.code.Procedure;
import carrier.check.code.TransactionBlock;
import carrier.check.code.Use;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.eval.Isolation;
import carrier.library.Effect;
import carrier.program.Crud;
import carrier.program.Model;
import carrier.types.Special;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Follows what code does to the database through the actions that it calls, and reports what is unsafe. */
final class EffectAnalysis {
    /** What a call can do, with all that it calls. It only ever grows, so recursion settles. */
    private static final class Summary {
        /** The models and namespaces written to. */
        final Set<String> written = new TreeSet<>();

        final Set<String> writtenModels = new TreeSet<>();
        /** The parameters that reach a {@code scope:}. */
        final Set<String> scopes = new HashSet<>();

        final TransactionBlock highest = new TransactionBlock();
        boolean needsTransaction;
    }

    private final Diagnostics diagnostics;
    /** The models that have no policy. */
    private final Set<String> unguarded = new HashSet<>();

    private final Map<Procedure, Summary> summaries = new LinkedHashMap<>();
    /** Each with whether anyone at all can reach it. */
    private final Map<Procedure, Boolean> handlers = new LinkedHashMap<>();

    EffectAnalysis(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    void addAction(Procedure procedure) {
        summaries.put(procedure, new Summary());
    }

    void addHandler(Procedure handler, boolean open) {
        addAction(handler);
        handlers.put(handler, open);
    }

    Set<String> databaseCalls() {
        return summaries.keySet().stream()
                .flatMap(procedure -> procedure.uses().stream())
                .map(use -> use.target() instanceof Use.Primitive primitive && !primitive.ofModel()
                        ? primitive.owner() + "." + primitive.name()
                        : null)
                .filter(Objects::nonNull)
                .collect(Collectors.toUnmodifiableSet());
    }

    void run(List<Model> models, List<Crud> cruds) {
        models.stream().filter(model -> !model.isGuarded()).forEach(model -> unguarded.add(model.name()));
        summarise();
        summaries.forEach((procedure, summary) -> procedure.routine().setIsolation(summary.highest.isolation()));
        runOutsideTransactions().forEach(this::warnOfSeparateWrites);
        handlers.forEach(this::checkHandler);
        for (Crud crud : cruds) {
            crud.entries().stream()
                    .filter(entry -> crud.model().policy() == null)
                    .filter(entry -> entry.gate().admitsAnyone(entry.protection())
                            && entry.operation() != Crud.Operation.LIST
                            && entry.operation() != Crud.Operation.GET)
                    .forEach(entry -> warnOfPublicWrite(crud.model().name(), entry.span()));
        }
    }

    private void summarise() {
        Map<Procedure, List<Procedure>> callers = new HashMap<>();
        for (Procedure procedure : summaries.keySet()) {
            procedure
                    .preludes()
                    .forEach(prelude -> callers.computeIfAbsent(prelude, key -> new ArrayList<>())
                            .add(procedure));
            for (Use use : procedure.uses()) {
                if (use.target() instanceof Use.Action action) {
                    callers.computeIfAbsent(action.procedure(), key -> new ArrayList<>())
                            .add(procedure);
                }
            }
        }
        Deque<Procedure> stale = new ArrayDeque<>(summaries.keySet());
        while (!stale.isEmpty()) {
            Procedure procedure = stale.remove();
            if (update(procedure)) {
                stale.addAll(callers.getOrDefault(procedure, List.of()));
            }
        }
    }

    private boolean update(Procedure procedure) {
        Summary summary = Objects.requireNonNull(summaries.get(procedure));
        boolean changed = false;
        for (Use use : procedure.uses()) {
            Summary callee = of(use);
            changed |= summary.written.addAll(List.copyOf(callee.written));
            changed |= summary.writtenModels.addAll(List.copyOf(callee.writtenModels));
            changed |= summary.scopes.addAll(use.originsOf(callee.scopes));
            Isolation level = callee.highest.isolation();
            changed |= summary.highest.raise(level);
            if (use.transaction() != null) {
                use.transaction().raise(level);
            } else if (callee.needsTransaction && !summary.needsTransaction) {
                summary.needsTransaction = true;
                changed = true;
            }
        }
        for (TransactionBlock block : procedure.transactions()) {
            changed |= summary.highest.raise(block.isolation());
        }
        for (Procedure prelude : procedure.preludes()) {
            Summary before = summaries.get(prelude);
            changed |= before != null && summary.highest.raise(before.highest.isolation());
        }
        return changed;
    }

    private Summary of(Use use) {
        if (use.target() instanceof Use.Action action) {
            return Objects.requireNonNull(summaries.get(action.procedure()));
        }
        Use.Primitive primitive = (Use.Primitive) use.target();
        Summary summary = new Summary();
        summary.needsTransaction = primitive.effect() == Effect.LOCK;
        if (primitive.effect() == Effect.WRITE) {
            summary.written.add(primitive.owner());
        }
        if (primitive.ofModel()) {
            summary.writtenModels.addAll(summary.written);
            summary.scopes.add("scope");
        }
        return summary;
    }

    private void checkRedirects(Procedure handler) {
        boolean middleware = handler.kind() == Procedure.Kind.MIDDLEWARE;
        boolean hasBody = handler.result() != Special.VOID && handler.result() != Special.UNKNOWN;
        if ((middleware || hasBody) && !handler.redirects().isEmpty()) {
            diagnostics.error(
                    "bad-redirect",
                    handler.span(),
                    "this reaches `response.redirect`, which answers only a `Void` route",
                    middleware
                            ? "the route's handler would still run; turn a request away with `fail`"
                            : "a redirect has no body; write `-> Void`");
        }
    }

    private void checkHandler(Procedure handler, boolean open) {
        checkRedirects(handler);
        for (Use use : handler.uses()) {
            Summary callee = of(use);
            if (callee.needsTransaction && use.transaction() == null) {
                String subject = use.target() instanceof Use.Action action
                        ? "`" + action.procedure().name() + "` reaches `get_for_update`, which"
                        : "`get_for_update`";
                diagnostics.error(
                        "needs-transaction",
                        use.span(),
                        subject + " holds its lock only in a transaction",
                        "put this call, and the writes that rely on the lock, in `transaction { … }`");
            }
            if (open) {
                callee.writtenModels.stream()
                        .filter(unguarded::contains)
                        .findFirst()
                        .ifPresent(model -> warnOfPublicWrite(model, use.span()));
                if (!use.originsOf(callee.scopes).isEmpty()) {
                    diagnostics.warning(
                            "public-scope",
                            use.span(),
                            "anyone can choose the `scope:` of this call, and so read deleted rows",
                            "protect the route, or leave `scope:` out");
                }
            }
        }
    }

    private void warnOfPublicWrite(String model, Span span) {
        diagnostics.warning(
                "public-write",
                span,
                "anyone can write to `" + model + "` here",
                "put `protect` in place of `public`, or say who may write in `policy " + model + " { … }`");
    }

    /** Two of auth's own calls are left alone: signing a user up and issuing their tokens is sound either way. */
    private void warnOfSeparateWrites(Procedure procedure) {
        List<Set<String>> writtenBy = new ArrayList<>();
        for (Use use : procedure.uses()) {
            Set<String> own = use.transaction() == null ? of(use).written : Set.of();
            Set<String> earlier = new HashSet<>(use.repeated() ? own : Set.of());
            use.before().forEach(index -> earlier.addAll(writtenBy.get(index)));
            boolean second = !own.isEmpty() && !earlier.isEmpty();
            earlier.addAll(own);
            if (second && !earlier.equals(Set.of("auth"))) {
                diagnostics.warning(
                        "separate-writes",
                        use.span(),
                        "if this write fails, the one before it stays",
                        "put them in one `transaction { … }`");
                return;
            }
            writtenBy.add(earlier);
        }
    }

    /** The procedures that a handler can reach with no transaction open. */
    private Set<Procedure> runOutsideTransactions() {
        Set<Procedure> reached = new HashSet<>();
        Deque<Procedure> next = new ArrayDeque<>(handlers.keySet());
        while (!next.isEmpty()) {
            Procedure procedure = next.remove();
            if (reached.add(procedure)) {
                for (Use use : procedure.uses()) {
                    if (use.transaction() == null && use.target() instanceof Use.Action action) {
                        next.add(action.procedure());
                    }
                }
            }
        }
        return reached;
    }
}
