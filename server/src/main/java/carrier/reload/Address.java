package carrier.reload;

import java.net.InetAddress;
import java.net.UnknownHostException;

/** Where a service listens. */
public record Address(String host, int port) {
    public String url() {
        boolean needsBrackets = host.contains(":") && !host.startsWith("[");
        return "http://" + (needsBrackets ? "[" + host + "]" : host) + ":" + port;
    }

    /** Where a browser on this machine finds it. Browsers refuse the address that stands for all addresses. */
    public String localUrl() {
        return host.matches("0\\.0\\.0\\.0|\\[?::]?") ? new Address("localhost", port).url() : url();
    }

    boolean isLoopback() {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }
}
