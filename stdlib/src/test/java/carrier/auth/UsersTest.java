package carrier.auth;

import static carrier.auth.Outcomes.failure;
import static carrier.auth.Outcomes.status;
import static carrier.auth.Outcomes.together;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsersTest extends StoreCase {
    @ParameterizedTest
    @CsvSource({
        "Noor@Shop.example, nOOR@shop.EXAMPLE",
        "éva@shop.example, E\u0301VA@shop.example",
        "σοφος@shop.example, ΣΟΦΟΣ@shop.example",
        "юля@почта.рф, ЮЛЯ@ПОЧТА.РФ",
        "İpek@shop.example, ipek@shop.example",
        "a@shop.example, ' a@shop.example '"
    })
    void anAddressIsOneInAnyLetterCase(String first, String second) {
        UUID id = register(first, null);

        Failure taken = failure(() -> register(second, null));

        assertThat(taken.status()).isEqualTo(409);
        assertThat(taken.errors()).extracting(FieldError::field).containsExactly("email");
        assertThat(Users.withEmail(work(), second).user())
                .isEqualTo(new User(id, first, false, "Noor", List.of("clerk"), "north"));
    }

    @Test
    void oneOfManyRacersGetsAnAddress() {
        assertThat(together(6, () -> register("a@shop.example", null)))
                .containsOnly(200, 409)
                .containsOnlyOnce(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "noor", "a b@shop.example", "a@shop.example\r\nBcc: b"})
    void textThatIsNoAddressIsRefused(String email) {
        assertThat(failure(() -> register(email, null)).errors())
                .containsExactly(new FieldError("email", "must be an e-mail address"));
    }

    @Test
    void aPasswordIsStoredSaltedAndHashedAwayFromTheUser() {
        register("a@shop.example", PASSWORD);
        register("b@shop.example", PASSWORD);

        assertThat(texts("select distinct password_hash from carrier.credentials"))
                .hasSize(2)
                .allMatch(hash -> hash.startsWith("$argon2id$v=19$m=19456,t=2,p=1$"));
        assertThat(texts("select jsonb_object_keys(to_jsonb(u)) from carrier.users u"))
                .containsOnly("id", "email", "name", "tenant", "created_at");
        assertThat(status(() -> register("c@shop.example", ""))).isEqualTo(422);
    }

    @Test
    void anUpdateChangesOnlyWhatIsGiven() {
        UUID id = register("a@shop.example", null);
        User before = Users.withId(work(), id);

        assertThat(Users.update(work(), id, new Users.Changes(null, null, null, null, null, null)))
                .isEqualTo(before);
        assertThat(Users.update(work(), id, new Users.Changes(null, true, "Nour", null, List.of("a,b"), "")))
                .isEqualTo(new User(id, "a@shop.example", true, "Nour", List.of("a,b"), null));
        assertThat(Users.update(work(), UUID.randomUUID(), new Users.Changes(null, true, null, null, null, null)))
                .isNull();
    }

    @Test
    void aNewAddressIsUnverified() {
        UUID id = Users.addVerified(work(), "a@shop.example", PASSWORD, List.of(), null);
        register("taken@shop.example", null);

        assertThat(changeEmail(id, "A@shop.example", null).verified()).isTrue();
        assertThat(changeEmail(id, "b@shop.example", null).verified()).isFalse();
        assertThat(changeEmail(id, "c@shop.example", true).verified()).isTrue();
        assertThat(status(() -> changeEmail(id, "Taken@shop.example", null))).isEqualTo(409);
        assertThat(Users.withId(work(), id).email()).isEqualTo("c@shop.example");
        assertThat(Users.withEmail(work(), "a@shop.example")).isNull();
    }

    @Test
    void aRegistrationIsPartOfItsTransaction() {
        failure(() -> inTransaction(work -> {
            Users.register(work, "a@shop.example", "A", null, List.of(), null);
            throw ProblemCode.CONFLICT.failure("no");
        }));

        assertThat(Users.withEmail(work(), "a@shop.example")).isNull();
    }

    private User changeEmail(UUID id, String email, Boolean verified) {
        return Users.update(work(), id, new Users.Changes(email, verified, null, null, null, null));
    }
}
