package carrier.pure;

import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.types.Scalar;
import carrier.value.ScalarParser;
import java.util.List;

/** The {@code uuid} namespace. */
final class UuidLibrary implements Library {
    @Override
    public String namespace() {
        return "uuid";
    }

    @Override
    public String doc() {
        return "A UUID is written in lower case, and read in either.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.of(
                                Effect.RANDOMNESS,
                                "new",
                                "A new version 7 UUID, which sorts by the time that it was made. For a secret, use"
                                        + " `crypto.random_token`.")
                        .gives(Scalar.UUID)
                        .runs(arguments -> Uuids.v7(Moments.now(arguments))),
                Builtin.pure("parse", "The UUID that 32 hexadecimal digits in groups of 8-4-4-4-12 spell, or `null`.")
                        .takes("text", Scalar.STRING)
                        .gives(Scalar.UUID.optional())
                        .runs(Inputs.orNull(text -> ScalarParser.parse(Scalar.UUID, text))));
    }
}
