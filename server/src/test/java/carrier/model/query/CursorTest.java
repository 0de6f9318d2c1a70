package carrier.model.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.http.TestService;
import carrier.program.Model;
import carrier.value.Failure;
import org.junit.jupiter.api.Test;

class CursorTest {
    private final Model model =
            TestService.check("service S {} model Note { id: Int }").models().get(0);
    private final Order order = new Order(model.key().index(), false);

    @Test
    void aForgedPageThatHasNoNextOneIsRefused() {
        assertThat(forged(Long.MAX_VALUE - 1).page()).isEqualTo(Long.MAX_VALUE - 1);
        assertThatThrownBy(() -> forged(Long.MAX_VALUE))
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.status()).isEqualTo(400));
    }

    private Cursor forged(long page) {
        return Cursor.read(new Cursor(page, new Position(1L, 1L)).write(model, order), model, order, key -> null);
    }
}
