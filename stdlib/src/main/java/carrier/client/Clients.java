package carrier.client;

import carrier.eval.Environment;
import carrier.program.Client;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The clients of a program, with their settings evaluated. */
public final class Clients {
    private final Map<String, Upstream> byName;

    private Clients(Map<String, Upstream> byName) {
        this.byName = byName;
    }

    /** Throws a {@code Refusal} for a bad setting. It connects to nothing. */
    public static Clients link(List<Client> clients, Environment environment, Transport.Factory transports) {
        return new Clients(clients.stream()
                .collect(Collectors.toUnmodifiableMap(
                        Client::name,
                        client -> new Upstream(
                                client.name(),
                                ClientSettings.evaluate(client, environment),
                                transports.of(client.name())))));
    }

    Upstream named(String client) {
        return Objects.requireNonNull(byName.get(client));
    }
}
