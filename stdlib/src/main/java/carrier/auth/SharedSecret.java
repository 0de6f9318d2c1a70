package carrier.auth;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** An HS256 secret, which both signs tokens and checks them. */
final class SharedSecret implements Keys {
    static final int STRONG_BYTES = 32;

    private final byte[] key;

    SharedSecret(String secret) {
        byte[] bytes = secret.getBytes(StandardCharsets.UTF_8);
        // Nimbus takes no shorter key. HMAC pads its key with zeros too, so the signatures are the same.
        key = Arrays.copyOf(bytes, Math.max(bytes.length, STRONG_BYTES));
    }

    String sign(byte[] claims) {
        JWSHeader header =
                new JWSHeader.Builder(algorithm()).type(JOSEObjectType.JWT).build();
        JWSObject token = new JWSObject(header, new Payload(claims));
        try {
            token.sign(new MACSigner(key));
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
        return token.serialize();
    }

    @Override
    public JWSAlgorithm algorithm() {
        return JWSAlgorithm.HS256;
    }

    @Override
    public boolean signed(JWSObject token) {
        try {
            return token.verify(new MACVerifier(key));
        } catch (JOSEException unusable) {
            return false;
        }
    }

    @Override
    public long generation() {
        return 0;
    }
}
