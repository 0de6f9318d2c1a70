package carrier.pure;

import static carrier.types.Scalar.BOOL;
import static carrier.types.Scalar.STRING;

import carrier.library.Builtin;
import carrier.library.Library;
import carrier.value.Limits;
import carrier.value.ScalarParser;
import carrier.value.ScalarParser.Invalid;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;

/** The {@code base64} namespace. */
final class Base64Library implements Library {
    @Override
    public String namespace() {
        return "base64";
    }

    @Override
    public String doc() {
        return "The bytes are those of text in UTF-8.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.pure(
                                "encode",
                                "The text in base64. With `url: true`, in the alphabet for URLs and with no padding.")
                        .takes("text", STRING)
                        .takes("url", BOOL, false)
                        .gives(STRING)
                        .runs(arguments -> encode(arguments.string(0), arguments.bool(1))),
                Builtin.pure(
                                "decode",
                                "The text that base64 of either alphabet spells, with or without padding and line breaks."
                                        + " Anything else, binary data included, is a 422.")
                        .takes("text", STRING)
                        .gives(STRING)
                        .binds(site ->
                                Inputs.prepared(site, 0, String.class, "base64 text", Base64Library::decode)::apply));
    }

    private static String encode(String text, boolean forUrl) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        Limits.checkStringLength((bytes.length + 2L) / 3 * 4);
        return (forUrl ? Base64.getUrlEncoder().withoutPadding() : Base64.getEncoder()).encodeToString(bytes);
    }

    private static String decode(String encoded) {
        String standard =
                encoded.replace('-', '+').replace('_', '/').replace("\r", "").replace("\n", "");
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(standard));
            return ScalarParser.text(
                    StandardCharsets.UTF_8.newDecoder().decode(bytes).toString());
        } catch (IllegalArgumentException malformed) {
            throw new Invalid("is malformed: it has a character outside the alphabet, or is cut short");
        } catch (CharacterCodingException | Invalid binary) {
            throw new Invalid("holds binary data, not text in UTF-8");
        }
    }
}
