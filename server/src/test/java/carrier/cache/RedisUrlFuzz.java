package carrier.cache;

import carrier.fuzz.Seeds;
import carrier.fuzz.UrlFuzz;
import java.util.stream.Stream;

/** {@code REDIS_URL}. */
public final class RedisUrlFuzz extends UrlFuzz {
    public RedisUrlFuzz() {
        super("redis://");
    }

    @Override
    public Stream<String> seeds() {
        return Seeds.literals("RedisUrlTest");
    }

    @Override
    protected Read read(String text) {
        RedisUrl url = RedisUrl.parse(text);
        return new Read(url.password(), url + " " + url.user());
    }
}
