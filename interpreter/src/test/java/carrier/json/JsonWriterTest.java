package carrier.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.Limits;
import carrier.value.RecordValue;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonWriterTest {
    @Test
    void onlyStorageKeepsHiddenFields() {
        RecordType user = RecordType.inline(List.of(
                Field.of("hash", Scalar.STRING).withExposure(Field.Exposure.HIDDEN), Field.of("name", Scalar.STRING)));
        List<RecordValue> users = List.of(new RecordValue("x", "Zoë"));

        assertThat(JsonWriter.of(user.array()).text(users)).isEqualTo("[{\"name\":\"Zoë\"}]");
        assertThat(JsonWriter.stored(user.array()).text(users)).isEqualTo("[{\"hash\":\"x\",\"name\":\"Zoë\"}]");
    }

    @Test
    void longTextKeepsEveryCharacter() {
        String text = "a" + "😀".repeat(10_000);

        assertThat(JsonReader.of(Scalar.STRING)
                        .read(JsonWriter.of(Scalar.STRING).bytes(text)))
                .isEqualTo(text);
    }

    @Test
    void halfACharacterIsEscapedAndHarmsNoNeighbour() {
        assertThat(JsonWriter.of(Scalar.STRING).text("\uD83D\"\uDE00")).isEqualTo("\"\\uD83D\\\"\\uDE00\"");
    }

    @Test
    void whatIsStoredCanBeReadBackAndSentInsideAResponse() {
        String deepest = "[".repeat(Limits.STORED_DEPTH) + "]".repeat(Limits.STORED_DEPTH);
        Object value = JsonReader.stored(Scalar.JSON).read(deepest);
        List<Object> wrapped = Collections.singletonList(value);

        assertThat(JsonWriter.stored(Scalar.JSON).text(value)).isEqualTo(deepest);
        assertThat(JsonWriter.of(Scalar.JSON).text(wrapped)).isEqualTo("[" + deepest + "]");
        assertThatThrownBy(() -> JsonWriter.stored(Scalar.JSON).text(wrapped))
                .hasMessage("JSON would be nested more than 500 levels deep");
    }

    @Test
    void refusesToFillTheHeap() {
        List<String> huge = Collections.nCopies(Limits.ARRAY_LENGTH, "x".repeat(10_000));

        assertThatThrownBy(() -> JsonWriter.of(Scalar.STRING.array()).bytes(huge))
                .hasMessage("JSON would be larger than 32 MiB");
    }
}
