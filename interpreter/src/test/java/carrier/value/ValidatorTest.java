package carrier.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.types.Constraint;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValidatorTest {
    private static final List<Constraint> NOT_EMPTY = List.of(new Constraint.Length(1L, null));
    private static final RecordType LINE =
            RecordType.inline(List.of(Field.of("sku", Scalar.STRING.optional()).withConstraints(NOT_EMPTY)));

    @Test
    void namesEveryBrokenConstraintFromTheField() {
        Validator lines = Validator.of(Field.of("lines", LINE.array()).withConstraints(NOT_EMPTY));

        assertThat(lines.errors(List.of())).containsExactly(new FieldError("lines", "must have at least 1 item"));
        assertThat(lines.errors(List.of(new RecordValue("a"), new RecordValue(""), new RecordValue(""))))
                .extracting(FieldError::field)
                .containsExactly("lines[1].sku", "lines[2].sku");
    }

    @Test
    void passesOverWhatIsNullOrAbsent() {
        assertThat(Validator.of(LINE).errors(new RecordValue(new Object[1]))).isEmpty();
        assertThat(Validator.of(LINE.partial()).errors(new RecordValue(RecordValue.ABSENT)))
                .isEmpty();
    }

    @Test
    void refusesTextThatCannotBeStored() {
        assertThat(Validator.of(new MapType(Scalar.JSON)).errors(Map.of("a\0", List.of("😀", "\uD83D"))))
                .containsExactly(
                        new FieldError("a\uFFFD", "its key must not contain a NUL character"),
                        new FieldError(
                                "a\uFFFD[1]", "must not contain a lone surrogate, which is half of a character"));
    }

    @Test
    void refusesNestingThatCannotBeStored() {
        Validator validator = Validator.of(Field.of("data", Scalar.JSON));
        Object deepest = List.of();
        for (int level = 1; level < Limits.STORED_DEPTH; level++) {
            deepest = List.of(deepest);
        }

        assertThat(validator.errors(deepest)).isEmpty();
        assertThat(validator.errors(List.of(deepest)))
                .extracting(FieldError::message)
                .containsExactly("is nested more than 500 levels deep");
    }

    @Test
    void givesUpOnAValueWhosePartsAreSharedWithoutEnd() {
        Object doubled = 1L;
        for (int i = 0; i < 60; i++) {
            doubled = List.of(doubled, doubled);
        }
        Object value = doubled;

        assertThatThrownBy(() -> Validator.of(Scalar.JSON).errors(value)).hasMessageContaining("parts");
    }
}
