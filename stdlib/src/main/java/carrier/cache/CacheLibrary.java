package carrier.cache;

import static carrier.types.Scalar.BOOL;
import static carrier.types.Scalar.INT;
import static carrier.types.Scalar.STRING;
import static carrier.types.TypeVariable.T;

import carrier.eval.Body;
import carrier.json.JsonWriter;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.library.Parameter;
import carrier.types.Type;
import carrier.value.ProblemCode;
import java.util.List;

/** The {@code cache} namespace. */
public final class CacheLibrary implements Library {
    @Override
    public String namespace() {
        return "cache";
    }

    @Override
    public String doc() {
        return "See [Cache and Redis](cache.md).";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                keyed("set", "Stores the value for that long. With no time left, it deletes the entry.")
                        .takes("value", T)
                        .takes("ttl_seconds", INT, 300L)
                        .binds(CacheLibrary::set),
                keyed("exists", "Whether there is an entry. The request can then read it, even if it expires first.")
                        .gives(BOOL)
                        .runs(arguments -> CacheSession.of(arguments).exists(arguments.string(0))),
                keyed("get", "The entry as the type that its place expects, or `null` on a miss.")
                        .gives(T.optional())
                        .binds(CacheLibrary::get),
                Builtin.of(Effect.CACHE, "get_as", "The entry as that type. A miss is a 404.")
                        .takes(Parameter.typeName("type", T))
                        .takes("key", STRING)
                        .gives(T)
                        .binds(CacheLibrary::getAs),
                keyed("delete", "Removes the entry, if there is one.").runs(arguments -> {
                    CacheSession.of(arguments).delete(arguments.string(0));
                    return null;
                }));
    }

    private static Builtin.Builder keyed(String name, String doc) {
        return Builtin.of(Effect.CACHE, name, doc).takes("key", STRING);
    }

    private static Body set(CallSite site) {
        Type type = site.type(1);
        site.oblige(new Stamps.Use(type));
        JsonWriter writer = JsonWriter.stored(type);
        return arguments -> {
            CacheSession.of(arguments)
                    .set(arguments.string(0), type, writer.bytes(arguments.get(1)), arguments.integer(2));
            return null;
        };
    }

    private static Body get(CallSite site) {
        site.oblige(new Stamps.Use(site.result().required()));
        EntryReader reading = new EntryReader(site.result());
        return arguments -> {
            EntryReader.Hit hit = CacheSession.of(arguments).read(arguments.string(0), reading);
            return hit == null ? null : hit.value();
        };
    }

    private static Body getAs(CallSite site) {
        site.oblige(new Stamps.Use(site.result()));
        EntryReader reading = new EntryReader(site.result());
        return arguments -> {
            EntryReader.Hit hit = CacheSession.of(arguments).read(arguments.string(1), reading);
            if (hit == null) {
                throw ProblemCode.NOT_FOUND.failure("The cache has no such entry");
            }
            return hit.value();
        };
    }
}
