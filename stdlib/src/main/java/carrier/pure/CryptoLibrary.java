package carrier.pure;

import static carrier.types.Scalar.BOOL;
import static carrier.types.Scalar.STRING;

import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.value.ScalarParser.Invalid;
import carrier.value.Sha256;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The {@code crypto} namespace. */
final class CryptoLibrary implements Library {
    private static final int TOKEN_BYTES = 32;
    private static final String HMAC = "HmacSHA256";
    private static final Base64.Encoder BASE64_URL = Base64.getUrlEncoder().withoutPadding();

    private interface Digest {
        byte[] of(Arguments arguments) throws GeneralSecurityException;
    }

    @Override
    public String namespace() {
        return "crypto";
    }

    @Override
    public String doc() {
        return "Text is hashed as UTF-8. An `encoding` is `\"hex\"` (lower case), `\"base64\"` or `\"base64url\"` (no padding).";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.pure("sha256", "The SHA-256 hash of the text.")
                        .takes("text", STRING)
                        .takes("encoding", STRING, "hex")
                        .gives(STRING)
                        .binds(site -> encoded(site, 1, CryptoLibrary::sha256)),
                Builtin.pure(
                                "hmac_sha256",
                                "The HMAC-SHA-256 signature of the message. Compare it with `crypto.equal`.")
                        .takes("key", STRING)
                        .takes("message", STRING)
                        .takes("encoding", STRING, "hex")
                        .gives(STRING)
                        .binds(site -> encoded(site, 2, CryptoLibrary::hmac)),
                Builtin.pure("equal", "Whether two texts are equal, in a time that does not tell where they differ.")
                        .takes("a", STRING)
                        .takes("b", STRING)
                        .gives(BOOL)
                        .runs(arguments -> MessageDigest.isEqual(utf8(arguments, 0), utf8(arguments, 1))),
                Builtin.of(Effect.RANDOMNESS, "random_token", "32 unguessable bytes, as 43 characters of base64url.")
                        .gives(STRING)
                        .binds(site -> tokens()));
    }

    private static Body encoded(CallSite site, int parameter, Digest digest) {
        var encoding = Inputs.prepared(site, parameter, String.class, "encoding", CryptoLibrary::encoding);
        return arguments -> {
            try {
                return encoding.apply(arguments).apply(digest.of(arguments));
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("Every Java platform has SHA-256", e);
            }
        };
    }

    private static Function<byte[], String> encoding(String name) {
        return switch (name) {
            case "hex" -> HexFormat.of()::formatHex;
            case "base64" -> Base64.getEncoder()::encodeToString;
            case "base64url" -> BASE64_URL::encodeToString;
            default -> throw new Invalid("must be one of hex, base64, base64url");
        };
    }

    private static byte[] sha256(Arguments arguments) {
        return Sha256.of(arguments.string(0));
    }

    private static byte[] hmac(Arguments arguments) throws GeneralSecurityException {
        byte[] key = utf8(arguments, 0);
        Mac mac = Mac.getInstance(HMAC);
        // Java refuses an empty key. HMAC pads keys with zeros, so one zero is the same key.
        mac.init(new SecretKeySpec(key.length == 0 ? new byte[1] : key, HMAC));
        return mac.doFinal(utf8(arguments, 1));
    }

    private static Body tokens() {
        SecureRandom random = new SecureRandom();
        return arguments -> {
            byte[] token = new byte[TOKEN_BYTES];
            random.nextBytes(token);
            return BASE64_URL.encodeToString(token);
        };
    }

    private static byte[] utf8(Arguments arguments, int index) {
        return arguments.string(index).getBytes(StandardCharsets.UTF_8);
    }
}
