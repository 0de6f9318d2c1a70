package carrier.idempotency;

import carrier.database.Identity;
import carrier.endpoint.Endpoint;
import carrier.value.Sha256;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * A request that came with an idempotency key. Requests hold passwords and responses hold tokens, so neither the key nor
 * the request is stored, and the response is encrypted under both: only the same request can open it again.
 */
public final class KeyedRequest {
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final UUID id;
    private final SecretKey secret;

    /** The content is whatever tells this request from another one to the same endpoint. */
    public KeyedRequest(Endpoint endpoint, Identity caller, String key, List<String> content) {
        List<String> scope = List.of(
                endpoint.name(), Objects.toString(caller.tenant(), ""), Objects.toString(caller.userId(), ""), key);
        ByteBuffer name = ByteBuffer.wrap(digest("id", scope));
        id = new UUID(name.getLong(), name.getLong());
        secret = new SecretKeySpec(
                digest("secret", Stream.concat(scope.stream(), content.stream()).toList()), "AES");
    }

    /** Stands for the key, within its endpoint, tenant and user. */
    UUID id() {
        return id;
    }

    String seal(byte[] response) {
        byte[] nonce = new byte[NONCE_BYTES];
        RANDOM.nextBytes(nonce);
        try {
            Cipher cipher = cipher(Cipher.ENCRYPT_MODE, nonce);
            byte[] sealed = Arrays.copyOf(nonce, NONCE_BYTES + cipher.getOutputSize(response.length));
            cipher.doFinal(response, 0, response.length, sealed, NONCE_BYTES);
            return Base64.getEncoder().encodeToString(sealed);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The response, or {@code null} if another request sealed it. */
    byte @Nullable [] open(String text) {
        byte[] sealed = Base64.getDecoder().decode(text);
        try {
            return cipher(Cipher.DECRYPT_MODE, sealed).doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES);
        } catch (AEADBadTagException anotherSecret) {
            return null;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private Cipher cipher(int mode, byte[] startingWithNonce) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, secret, new GCMParameterSpec(TAG_BITS, startingWithNonce, 0, NONCE_BYTES));
        return cipher;
    }

    /** Each part goes in after its length, so no two lists give the same bytes. */
    private static byte[] digest(String purpose, List<String> parts) {
        MessageDigest digest = Sha256.begin();
        digest.update(purpose.getBytes(StandardCharsets.UTF_8));
        for (String part : parts) {
            byte[] bytes = part.getBytes(StandardCharsets.UTF_8);
            digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(0, bytes.length));
            digest.update(bytes);
        }
        return digest.digest();
    }
}
