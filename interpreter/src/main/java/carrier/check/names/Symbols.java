package carrier.check.names;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.syntax.Declaration;
import carrier.syntax.Name;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The program's top-level names. Auths, roles and jobs each have a space of their own; all others share one. */
public final class Symbols {
    private static final Set<String> NAMELESS =
            Set.of("service", "crud", "policy", "route", "import", "schedule", "on", "stream", "test");

    /** A declaration, under the name that it declares. */
    public record Entry(Name name, Declaration declaration) {}

    private final Diagnostics diagnostics;
    private final Lookups lookups;
    private final Map<String, Entry> shared = new LinkedHashMap<>();
    private final Map<String, Entry> auths = new LinkedHashMap<>();
    private final Map<String, Entry> roles = new LinkedHashMap<>();
    private final Map<String, Entry> jobs = new LinkedHashMap<>();
    private final Set<Span> protocols = new HashSet<>();
    private final Set<String> used = new HashSet<>();

    public Symbols(List<Declaration> declarations, Diagnostics diagnostics, Lookups lookups) {
        this.lookups = lookups;
        this.diagnostics = diagnostics;
        declarations.forEach(this::declare);
    }

    private void declare(Declaration declaration) {
        if (declaration instanceof Declaration.Protocol protocol) {
            protocols.add(protocol.span());
            used.add(protocol.name().text() + ".State");
        } else if (declaration instanceof Declaration.NamedType type) {
            put(shared, type.name(), type);
        } else if (declaration instanceof Declaration.Enumeration enumeration) {
            put(shared, enumeration.name(), enumeration);
        } else if (declaration instanceof Declaration.Distinct distinct) {
            put(shared, distinct.name(), distinct);
        } else if (declaration instanceof Declaration.Model model) {
            put(shared, model.name(), model);
        } else if (declaration instanceof Declaration.Function function) {
            put(shared, function.name(), function);
        } else if (declaration instanceof Declaration.Event event) {
            put(shared, event.name(), event);
        } else if (declaration instanceof Declaration.Client client) {
            put(shared, client.name(), client);
        } else if (declaration instanceof Declaration.Middleware middleware) {
            put(shared, middleware.name(), middleware);
        } else if (declaration instanceof Declaration.Job job) {
            put(jobs, job.name(), job);
        } else if (declaration instanceof Declaration.Auth auth) {
            put(auths, auth.name(), auth);
        } else if (declaration instanceof Declaration.Oidc provider) {
            put(auths, provider.name(), provider);
        } else if (declaration instanceof Declaration.Role role) {
            put(roles, role.name(), role);
        } else if (declaration instanceof Declaration.Broken broken && broken.name() != null) {
            String keyword = broken.keyword() == null ? "" : broken.keyword().text();
            if (!NAMELESS.contains(keyword)) {
                Map<String, Entry> space =
                        Map.of("auth", auths, "role", roles, "job", jobs).getOrDefault(keyword, shared);
                space.putIfAbsent(broken.name().text(), new Entry(broken.name(), broken));
            }
        }
    }

    private void put(Map<String, Entry> space, Name name, Declaration declaration) {
        Entry first = space.putIfAbsent(name.text(), new Entry(name, declaration));
        if (first != null && !name.text().endsWith(".State")) {
            duplicate(diagnostics, name, "declared", first.name.span());
        }
    }

    /** Reports a name that is "declared" or "given" twice where it must be unique. */
    public static void duplicate(Diagnostics diagnostics, Name name, String verb, Span first) {
        diagnostics.error(
                "duplicate",
                name.span(),
                "`" + name.text() + "` is " + verb + " twice",
                "the first is at " + first + "; rename or remove one of them");
    }

    public Lookups lookups() {
        return lookups;
    }

    /** Those of every space. */
    public Stream<Entry> entries() {
        return Stream.of(shared, auths, roles, jobs).flatMap(space -> space.values().stream());
    }

    /** As {@link #use(String)}, at a place that needs one kind of declaration. */
    public @Nullable Declaration use(Name name, Class<? extends Declaration> wanted) {
        lookups.declaration(name, wanted);
        return use(name.text());
    }

    /** The type, enum, model or function of that name, which now counts as used. */
    public @Nullable Declaration use(String name) {
        used.add(name);
        return find(name);
    }

    public @Nullable Declaration find(String name) {
        Entry entry = shared.get(name);
        return entry == null ? null : entry.declaration;
    }

    /** The names of all declarations of a kind. */
    public List<String> names(Class<? extends Declaration> kind) {
        return shared.values().stream()
                .filter(entry -> kind.isInstance(entry.declaration))
                .map(entry -> entry.name.text())
                .toList();
    }

    /** Whether a model stands for the table of a protocol. */
    public boolean isProtocol(@Nullable Declaration model) {
        return model instanceof Declaration.Model && protocols.contains(model.span());
    }

    /** Those that can protect an endpoint. */
    public Set<String> auths() {
        Set<String> names = new LinkedHashSet<>(auths.keySet());
        names.removeIf(this::isProvider);
        return names;
    }

    public boolean isProvider(String auth) {
        Entry entry = auths.get(auth);
        return entry != null && entry.declaration instanceof Declaration.Oidc;
    }

    public Set<String> jobs() {
        return jobs.keySet();
    }

    public Set<String> roles() {
        return roles.keySet();
    }

    /** Warns of types, enums and functions that nothing names. A model is of use for its table alone. */
    public void warnOfUnused() {
        shared.forEach((name, entry) -> {
            if (!used.contains(name) && !(entry.declaration instanceof Declaration.Model)) {
                warnOfUnused(diagnostics, entry.name);
            }
        });
    }

    public static void warnOfUnused(Diagnostics diagnostics, Name name) {
        if (!name.text().startsWith("_")) {
            diagnostics.warning(
                    "unused",
                    name.span(),
                    "`" + name.text() + "` is never used",
                    "remove it, or name it `_" + name.text() + "` to keep it");
        }
    }
}
