package carrier.database;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.json.TypedValues;
import carrier.json.TypedValues.Sample;
import carrier.postgres.TestDatabase;
import carrier.types.Scalar;
import carrier.value.RecordValue;
import carrier.value.ScalarText;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;

@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class ColumnCodecPropertiesTest {
    private static final Database DATABASE = Database.open(TestDatabase.create(), 1);

    @AfterContainer
    static void close() {
        DATABASE.close();
    }

    @Provide
    Arbitrary<Sample> samples() {
        return TypedValues.samples();
    }

    @Provide
    Arbitrary<Sample> scalars() {
        return Arbitraries.of(Scalar.class).filter(Scalar::isPlain).flatMap(TypedValues::samplesOf);
    }

    @Property(tries = 1_000, seed = "20260131")
    void aValueOfAnyTypeComesBackEqual(@ForAll("samples") Sample sample) {
        ColumnCodec codec = ColumnCodec.of(sample.type());

        assertThat(echo("?::" + codec.sqlType(), codec.bind(sample.value()), codec))
                .containsExactly(new RecordValue(sample.value()));
    }

    @Property(tries = 500, seed = "20260201")
    void soDoesAListOfThemThatIsUnnested(@ForAll("samples") Sample sample) {
        ColumnCodec codec = ColumnCodec.of(sample.type());
        Bind list = codec.list().bind(Arrays.asList(sample.value(), sample.value()));

        assertThat(echo("unnest(?)::" + codec.sqlType(), list, codec))
                .containsExactly(new RecordValue(sample.value()), new RecordValue(sample.value()));
    }

    @Property(tries = 1_500, seed = "20260202", edgeCases = EdgeCasesMode.MIXIN)
    void aScalarComesBackWithTheSameDigits(@ForAll("scalars") Sample sample) {
        ColumnCodec codec = ColumnCodec.of(sample.type());
        RecordValue back =
                echo("?::" + codec.sqlType(), codec.bind(sample.value()), codec).get(0);

        assertThat(ScalarText.of(back.get(0))).isEqualTo(ScalarText.of(sample.value()));
    }

    /** Records compare as Carrier's {@code ==} does. */
    private static List<RecordValue> echo(String expression, Bind bind, ColumnCodec codec) {
        return Works.on(DATABASE)
                .rows(Query.read("select " + expression, bind), row -> new RecordValue(row.get(0, codec)));
    }
}
