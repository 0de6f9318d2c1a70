package carrier.json;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.json.TypedValues.Sample;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Comparison;
import carrier.value.Failure;
import carrier.value.ScalarParser;
import carrier.value.ScalarText;
import carrier.value.Validator;
import java.util.List;
import java.util.Objects;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;

@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class JsonPropertiesTest {
    @Property(seed = "1")
    void everyReaderGivesBackWhatWasWritten(@ForAll("samples") Sample sample) {
        Type type = sample.type();
        JsonWriter writer = JsonWriter.of(type);
        byte[] json = writer.bytes(sample.value());
        for (JsonReader reader :
                List.of(JsonReader.request(type, true), JsonReader.of(type), JsonReader.stored(type))) {
            assertThat(Comparison.UNWATCHED.equal(reader.read(json), sample.value()))
                    .as(writer.text(sample.value()))
                    .isTrue();
        }
    }

    @Property(seed = "2")
    void aValueSurvivesBeingJson(@ForAll("samples") Sample sample) {
        Object json =
                JsonReader.of(Scalar.JSON).read(JsonWriter.of(sample.type()).text(sample.value()));

        assertThat(Comparison.UNWATCHED.equal(JsonReader.of(sample.type()).convert(json), sample.value()))
                .isTrue();
        assertThat(Validator.of(sample.type()).errors(sample.value())).isEmpty();
    }

    /** Java's equality tells {@code 1.0} from {@code 1.00}, so this also shows that a scale is kept. */
    @Property(seed = "3", edgeCases = EdgeCasesMode.MIXIN)
    void aScalarIsExactlyItselfAfterTextAndJson(@ForAll("plainSamples") Sample sample) {
        Object value = Objects.requireNonNull(sample.value());

        assertThat(ScalarParser.parse(sample.type(), ScalarText.of(value))).isEqualTo(value);
        assertThat(JsonReader.of(sample.type())
                        .read(JsonWriter.of(sample.type()).bytes(value)))
                .isEqualTo(value);
    }

    @Property(seed = "4", tries = 2_000)
    void damagedJsonIsReadOrRefusedInPlainWords(
            @ForAll("samples") Sample sample, @ForAll int place, @ForAll("damage") byte damage) {
        byte[] json = JsonWriter.of(sample.type()).bytes(sample.value());
        json[Math.floorMod(place, json.length)] = damage;
        try {
            Object read = JsonReader.request(sample.type(), true).read(json);
            assertThat(Validator.of(sample.type()).errors(read)).isEmpty();
        } catch (Failure refusal) {
            assertThat(refusal.status()).isIn(400, 422);
            assertThat(refusal.message()).doesNotContain("Feature", "Source", "jackson");
        }
    }

    @Provide
    Arbitrary<Sample> samples() {
        return TypedValues.samples();
    }

    @Provide
    Arbitrary<Sample> plainSamples() {
        return Arbitraries.oneOf(List.of(Scalar.values()).stream()
                .filter(Type::isPlain)
                .map(TypedValues::samplesOf)
                .toList());
    }

    @Provide
    Arbitrary<Byte> damage() {
        return Arbitraries.oneOf(List.of(
                Arbitraries.bytes(),
                Arbitraries.of("{}[]\",:\\e-.09 n".toCharArray()).map(character -> (byte) character.charValue())));
    }
}
