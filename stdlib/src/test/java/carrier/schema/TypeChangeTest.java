package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TypeChangeTest extends SchemaCase {
    private static final String FIELDS = "paid: Payment? = cash  tried: Payment?[] = []  log: { last: Payment }?";

    @Test
    void storedVariantsBecomeObjectsWhenTheirEnumGainsFields() {
        apply(payment("cash card"));
        run(
                "insert into notes (paid, tried, log) values ('card', '{cash,NULL,card}', '{\"last\": \"card\"}'), (null, '{}', null)");
        refused(payment("cash card(last4: String)"), "`Note.paid` cannot hold `Payment?`", "last4");
        refused(payment("cash wire(iban: String)"), "the variant `card`, which is gone");
        apply(payment("cash card(last4: String?) wire(iban: String)"));
        run("insert into notes default values");
        assertThat(rows("notes", "paid ->> 'type', paid is null, tried -> 2 ->> 'type', jsonb_typeof(tried -> 1)"))
                .containsExactly("(card,f,card,null)", "(,t,,)", "(cash,f,,)");
    }

    @Test
    void aVariantChangesOnlyIfNoStoredValueIsLost() {
        apply(payment("cash card(last4: String, note: String?)"));
        run("insert into notes (tried) values ('[{\"type\": \"card\", \"last4\": \"4242\", \"note\": null}]')");
        refused(payment("cash card(last4: String, brand: String)"), "`Note.tried` cannot hold", "brand");
        refused(payment("cash card(last4: Int)"), "`Note.tried` cannot hold", "last4");
        refused(payment("cash card(note: String?)"), "the field `Payment.card.last4`, which is gone");
        refused(payment("cash wire(iban: String)"), "the variant `card`, which is gone");
        refused(payment("cash card"), "`Note.paid` cannot change its type from jsonb to text");
        apply(payment("cash card(last4: String, brand: String = \"visa\")"));
        assertThat(rows("notes", "tried -> 0 ->> 'last4'")).containsExactly("(4242)");
    }

    private static String payment(String variants) {
        return "enum Payment { " + variants + " }" + note(FIELDS);
    }
}
