package carrier.check.names;

import carrier.library.Builtin;
import carrier.library.Library;
import carrier.library.Vocabulary;
import carrier.program.Crud;
import carrier.program.Model;
import carrier.program.Protocol;
import carrier.types.RecordType;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The built-ins that a program can call: those of the libraries and of its models, each listed when it is first used. */
public final class Namespaces {
    private final Map<String, Library> libraries = new LinkedHashMap<>();
    private final Vocabulary vocabulary;
    private final Set<String> incomplete = new HashSet<>();
    private final Map<String, Supplier<List<Builtin>>> models = new HashMap<>();
    private final Map<String, Map<String, Builtin>> libraryCalls = new HashMap<>();
    private final Map<String, Map<String, Builtin>> modelCalls = new HashMap<>();

    public Namespaces(Vocabulary vocabulary) {
        vocabulary.libraries().forEach(library -> this.libraries.put(library.namespace(), library));
        this.vocabulary = vocabulary;
    }

    public void addModel(Model model, List<Crud> cruds) {
        models.put(model.name(), () -> vocabulary.models().calls(model, cruds));
    }

    public void addProtocol(Protocol protocol) {
        models.put(protocol.name(), () -> vocabulary.protocols().apply(protocol));
    }

    /** Notes that an error may have taken some of a protocol's calls. */
    public void markIncomplete(String protocol) {
        incomplete.add(protocol);
    }

    public boolean isIncomplete(String protocol) {
        return incomplete.contains(protocol);
    }

    public Set<String> names() {
        return libraries.keySet();
    }

    public Collection<Library> libraries() {
        return libraries.values();
    }

    /** The functions of a namespace by name, if there is such a namespace. */
    public @Nullable Map<String, Builtin> ofLibrary(String namespace) {
        Library library = libraries.get(namespace);
        return library == null ? null : libraryCalls.computeIfAbsent(namespace, key -> byName(library.builtins()));
    }

    /** The values of a namespace by name. */
    public Map<String, Builtin> valuesOf(String namespace) {
        Library library = libraries.get(namespace);
        return library == null ? Map.of() : byName(library.values());
    }

    /** The calls of a model by name, unless its declaration is too broken to have any. */
    public @Nullable Map<String, Builtin> ofModel(String model) {
        Supplier<List<Builtin>> calls = models.get(model);
        return calls == null ? null : modelCalls.computeIfAbsent(model, key -> byName(calls.get()));
    }

    public Map<String, Builtin> ofClient(String client) {
        return byName(vocabulary.clients().apply(client));
    }

    /** The types of the namespace that a dotted name such as {@code auth.User} starts with. */
    public List<RecordType> typesBeside(String dottedName) {
        Library library = libraries.get(dottedName.substring(0, Math.max(dottedName.indexOf('.'), 0)));
        return library == null ? List.of() : library.types();
    }

    private static Map<String, Builtin> byName(List<Builtin> builtins) {
        Map<String, Builtin> byName = new LinkedHashMap<>();
        builtins.forEach(builtin -> byName.put(builtin.name(), builtin));
        return byName;
    }
}
