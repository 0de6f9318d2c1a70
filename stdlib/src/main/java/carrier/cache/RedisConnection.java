package carrier.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.ClientSetInfoConfig;
import redis.clients.jedis.Connection;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.SslOptions;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.params.ScanParams;
import redis.clients.jedis.params.SetParams;
import redis.clients.jedis.resps.ScanResult;

/**
 * A connection to Redis, and the only class that names Jedis. A process numbers its connections and keeps the newest
 * number in Redis as a fence: a write that arrives late, over an older connection, does nothing.
 */
final class RedisConnection implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 2000;
    private static final int KEYS_AT_ONCE = 500;
    private static final Duration FENCE_LIFETIME = Duration.ofHours(1);
    private static final byte[] FENCED_SET = bytes("""
            if tonumber(redis.call('GET', KEYS[1]) or 0) <= tonumber(ARGV[1]) then
              redis.call('SET', KEYS[2], ARGV[2], 'EX', ARGV[3])
            end""");

    /** A window is its end and its count in one string, so it needs no command that the cache does not. */
    private static final byte[] COUNT = bytes("""
            local limit, period, now = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
            local ends, requests = string.match(redis.call('GET', KEYS[1]) or '', '^(%d+) (%d+)$')
            if not ends or tonumber(ends) <= now then
              ends, requests = ARGV[4], 0
            end
            local left = math.min(tonumber(ends) - now, period)
            if tonumber(requests) >= limit then
              return tostring(left)
            end
            redis.call('SET', KEYS[1], string.format('%s %d', ends, requests + 1), 'PX', left)""");

    private final Jedis jedis;
    private final Connection connection;
    private final byte[] fence;
    private final byte[] number;
    private final Warning refused;

    RedisConnection(RedisUrl url, String process, long number, Warning refused) {
        DefaultJedisClientConfig.Builder config = DefaultJedisClientConfig.builder()
                .serverDefaultProtocol()
                .clientSetInfoConfig(ClientSetInfoConfig.DISABLED)
                .timeoutMillis(TIMEOUT_MILLIS)
                .user(url.user())
                .password(url.password())
                .database(url.database());
        if (url.tls()) {
            config.sslOptions(SslOptions.builder().build());
        }
        this.jedis = new Jedis(new HostAndPort(url.host(), url.port()), config.build());
        this.connection = jedis.getConnection();
        this.fence = bytes("carrier:fence:" + process);
        this.number = bytes(number);
        this.refused = refused;
    }

    /** Shuts out the older connections. As a write, it also finds a Redis that is full or read-only. */
    void fence() {
        jedis.set(fence, number, SetParams.setParams().ex(FENCE_LIFETIME.toSeconds()));
    }

    void send(Command command) {
        if (command instanceof Command.Get get) {
            connection.sendCommand(Protocol.Command.GET, get.key().name());
        } else if (command instanceof Command.Put put) {
            byte[] key = bytes(put.key().name());
            byte[] seconds = bytes(put.lifetime().toSeconds());
            connection.sendCommand(
                    Protocol.Command.EVAL, FENCED_SET, bytes(2), fence, key, number, put.entry(), seconds);
        } else if (command instanceof Command.Delete delete) {
            connection.sendCommand(Protocol.Command.DEL, delete.key().name());
        } else if (command instanceof Command.Count count) {
            connection.sendCommand(
                    Protocol.Command.EVAL,
                    COUNT,
                    bytes(1),
                    bytes(count.window()),
                    bytes(count.limit()),
                    bytes(count.period()),
                    bytes(count.now()),
                    bytes(count.now() + count.period()));
        } else if (command instanceof Command.Publish publish) {
            connection.sendCommand(Protocol.Command.PUBLISH, bytes(publish.channel()), publish.message());
        }
    }

    /** Reads the answer to the oldest command that was sent. A forbidden channel is no reason to give up the cache. */
    byte @Nullable [] receive(Command command) {
        try {
            return connection.getOne() instanceof byte[] entry ? entry : null;
        } catch (JedisDataException error) {
            if (!(command instanceof Command.Publish)) {
                throw error;
            }
            refused.give();
            return null;
        }
    }

    void delete(Collection<Key> keys) {
        List<String> names = keys.stream().map(Key::name).toList();
        for (int from = 0; from < names.size(); from += KEYS_AT_ONCE) {
            deleteNamed(names.subList(from, Math.min(names.size(), from + KEYS_AT_ONCE)));
        }
    }

    /** A service's name is an identifier, so nothing in it is special in a pattern. */
    void deleteService(String service) {
        ScanParams entries = new ScanParams().match(Key.prefix(service) + "*").count(KEYS_AT_ONCE);
        String cursor = ScanParams.SCAN_POINTER_START;
        do {
            ScanResult<String> page = jedis.scan(cursor, entries);
            deleteNamed(page.getResult());
            cursor = page.getCursor();
        } while (!cursor.equals(ScanParams.SCAN_POINTER_START));
    }

    private void deleteNamed(List<String> names) {
        if (!names.isEmpty()) {
            jedis.del(names.toArray(String[]::new));
        }
    }

    private static byte[] bytes(Object text) {
        return text.toString().getBytes(UTF_8);
    }

    /** Any thread may call this, to wake the one that is blocked on the socket. */
    @Override
    public void close() {
        try {
            connection.forceDisconnect();
        } catch (IOException ignored) {
            // The socket is of no more use either way.
        }
    }
}
