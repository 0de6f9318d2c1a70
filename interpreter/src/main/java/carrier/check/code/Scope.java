package carrier.check.code;

import carrier.check.names.Lookups;
import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.eval.Storage;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.Special;
import carrier.types.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The locals of one procedure. Each has a slot of its own, and hides those of its name in the blocks round it. */
final class Scope {
    private final Diagnostics diagnostics;
    private final Lookups lookups;
    private final Deque<Map<String, Local>> blocks = new ArrayDeque<>(List.of(new HashMap<>()));
    private final List<Local> all = new ArrayList<>();
    private Set<String> originsRead = new HashSet<>();

    Scope(Diagnostics diagnostics, Lookups lookups) {
        this.lookups = lookups;
        this.diagnostics = diagnostics;
    }

    <T> T nested(Supplier<T> check) {
        blocks.push(new HashMap<>());
        T result = check.get();
        blocks.pop();
        return result;
    }

    /** Runs a check in a block that has these locals. */
    <T> T with(List<Local> reserved, Supplier<T> check) {
        return nested(() -> {
            reserved.forEach(local -> blocks.getFirst().put(local.name.text(), local));
            return check.get();
        });
    }

    /** A local that has its slot, but is in no block yet. */
    Local reserve(Name name, Local.Kind kind, Type type) {
        Local local = new Local(name, kind, all.size(), type);
        all.add(local);
        lookups.local(name.span(), name, type);
        return local;
    }

    Local declare(Name name, Local.Kind kind, Type type) {
        Local local = reserve(name, kind, type);
        Local first = blocks.getFirst().put(name.text(), local);
        if (first != null) {
            Symbols.duplicate(diagnostics, name, "declared", first.name.span());
        }
        return local;
    }

    @Nullable
    Local find(String name) {
        for (Map<String, Local> block : blocks) {
            Local local = block.get(name);
            if (local != null) {
                return local;
            }
        }
        return null;
    }

    /** Tells an editor that a bare name is looked for here. */
    void noteLookup(Expression.Reference reference) {
        if (lookups.wants(reference.span())) {
            Map<Name, Type> locals = new LinkedHashMap<>();
            blocks.forEach(block -> block.values().forEach(local -> locals.put(local.name, local.type)));
            lookups.value(reference, locals);
        }
    }

    void noteRead(Local local) {
        local.read = true;
        originsRead.addAll(local.origins);
    }

    /** Runs a check, and adds to {@code origins} those of every local that it reads. */
    <T> T tracing(Set<String> origins, Supplier<T> check) {
        Set<String> outer = originsRead;
        originsRead = new HashSet<>();
        T result = check.get();
        origins.addAll(originsRead);
        outer.addAll(originsRead);
        originsRead = outer;
        return result;
    }

    List<String> visibleNames() {
        return blocks.stream()
                .flatMap(block -> block.keySet().stream().sorted())
                .toList();
    }

    int slotCount() {
        return all.size();
    }

    void warnOfUnused() {
        all.stream()
                .filter(local -> !local.read
                        && local.kind != Local.Kind.BINDING
                        && local.kind != Local.Kind.SELF
                        && local.type != Special.UNKNOWN)
                .forEach(local -> Symbols.warnOfUnused(diagnostics, local.name));
    }

    List<Storage> slots() {
        return all.stream().map(local -> local.storage).toList();
    }
}
