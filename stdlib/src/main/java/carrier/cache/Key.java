package carrier.cache;

import carrier.value.Sha256;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Where an entry is kept. Its name has one length whatever the program's key, and shows neither that nor the tenant. */
record Key(String service, String digest) {
    static Key of(String service, @Nullable String tenant, String key) {
        String text = (tenant == null ? ":" : tenant.length() + ":" + tenant) + key;
        // A charset would turn every unpaired surrogate into the same question mark.
        ByteBuffer units = ByteBuffer.allocate(text.length() * Character.BYTES);
        units.asCharBuffer().put(text);
        return new Key(service, HexFormat.of().formatHex(Sha256.begin().digest(units.array())));
    }

    /** What the names of all of a service's entries start with. */
    static String prefix(String service) {
        return "carrier:cache:" + service + ":";
    }

    String name() {
        return prefix(service) + digest;
    }
}
