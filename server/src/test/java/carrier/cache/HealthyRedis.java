package carrier.cache;

import java.nio.file.Path;

/** A Redis for tests that do it no harm: a process, or with the {@code testcontainers} profile a container. */
record HealthyRedis(String host, int port, AutoCloseable server) {
    private static final int CONTAINER_PORT = 6379;

    static HealthyRedis start(Path folder) throws ReflectiveOperationException {
        if (Boolean.getBoolean("carrier.testcontainers")) {
            return inContainer();
        }
        RedisServer server = new RedisServer(folder);
        return new HealthyRedis("127.0.0.1", server.port, server);
    }

    /** Only the profile puts Testcontainers on the class path. */
    private static HealthyRedis inContainer() throws ReflectiveOperationException {
        Class<?> kind = Class.forName("org.testcontainers.containers.GenericContainer");
        Object container = kind.getConstructor(String.class).newInstance("redis:7");
        kind.getMethod("addExposedPort", Integer.class).invoke(container, CONTAINER_PORT);
        kind.getMethod("start").invoke(container);
        return new HealthyRedis(
                (String) kind.getMethod("getHost").invoke(container),
                (Integer) kind.getMethod("getMappedPort", int.class).invoke(container, CONTAINER_PORT),
                (AutoCloseable) container);
    }

    String url() {
        return "redis://" + host + ":" + port;
    }
}
