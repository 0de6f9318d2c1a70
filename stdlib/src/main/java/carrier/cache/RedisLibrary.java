package carrier.cache;

import static carrier.types.Scalar.STRING;
import static carrier.types.TypeVariable.T;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.eval.Body;
import carrier.json.JsonWriter;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.library.Library;
import java.util.List;

/** The {@code redis} namespace. */
public final class RedisLibrary implements Library {
    @Override
    public String namespace() {
        return "redis";
    }

    @Override
    public String doc() {
        return "See [Cache and Redis](cache.md#publishing).";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(Builtin.of(
                        Effect.NETWORK,
                        "publish",
                        "Sends a `String` as it is, and anything else as JSON. In a transaction it waits for the commit.")
                .takes("channel", STRING)
                .takes("message", T)
                .binds(RedisLibrary::publish));
    }

    private static Body publish(CallSite site) {
        boolean isText = site.type(1).required() == STRING;
        JsonWriter writer = JsonWriter.of(site.type(1));
        return arguments -> {
            Object message = arguments.get(1);
            byte[] bytes = isText && message instanceof String text ? text.getBytes(UTF_8) : writer.bytes(message);
            CacheSession.of(arguments).publish(arguments.string(0), bytes);
            return null;
        };
    }
}
