package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParametersTest {
    @AutoClose
    private static final TestService API = TestService.start("""
            service Search {}
            enum Order { newest oldest }
            model Note { id: UUID  text: String }
            crud Note at "/notes" { list: public }
            route GET "/find" public -> Json {
              query {
                limit: Int = 10 @range(min: 1, max: 50)
                text: String?
                after: Time?
                order: Order?
                ids: Int[] @length(max: 3)
                kinds: String[] = ["all"]
              }
              handler { return query }
            }
            route GET "/device" public -> Json {
              headers { x_device: String  x_build: Int?  x_flags: String[] }
              handler { return headers }
            }
            route POST "/all/{id}" public -> Int {
              params { id: UUID }
              query { n: Int }
              headers { x_build: Int }
              input: { count: Int }
              handler { return input.count }
            }
            """);

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            limit=&&                          => limit => 10
            limit                             => limit => 10
            limit=&limit=7                    => limit => 7
            %6Cimit=7&other=1                 => limit => 7
            text=                             => text  => null
            text=a+b%2Bc%26=d;e               => text  => "a b+c&=d;e"
            text=größe|{x}                    => text  => "größe|{x}"
            after=2026-03-01T12:00:00+01:00   => after => "2026-03-01T11:00:00.000000Z"
            after=2026-03-01+12:00:00%2B01:00 => after => "2026-03-01T11:00:00.000000Z"
            order=oldest                      => order => "oldest"
            limit=1                           => ids   => []
            ids=3&ids=&ids=1                  => ids   => [3,1]
            ids[]=3&ids%5B%5D=1               => ids   => [3,1]
            limit=1                           => kinds => ["all"]
            kinds=a,b                         => kinds => ["a,b"]
            """)
    void aQueryIsRead(String query, String field, String json) throws IOException {
        assertThat(Wire.call(API, "GET /find?" + query).expect(200).get(field)).hasToString(json);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            limit=ten                      => limit  => must be an integer
            limit=51                       => limit  => must be at most 50
            limit=1&limit=1                => limit  => must be given only once
            text=50%                       => text   => percent-encoded
            text=%00                       => text   => NUL
            text=%E9                       => text   => UTF-8
            other=%zz                      => other  => percent-encoded
            %zz=1                          => %zz    => percent-encoded
            after=2026-03-01T12:00:00      => after  => offset
            order=random                   => order  => must be one of newest, oldest
            ids=1&ids=x&ids=y              => ids    => must be an integer
            ids=1&ids=2&ids=3&ids=4        => ids    => at most 3
            """)
    void aBadQueryValueIsNamed(String query, String field, String message) throws IOException {
        JsonNode errors = Wire.call(API, "GET /find?" + query)
                .expectProblem(400, "bad_request")
                .get("errors");
        assertThat(errors.findValuesAsText("field")).containsExactly(field);
        assertThat(errors.get(0).get("message").asText()).contains(message);
    }

    @Test
    void headersAreReadByTheirDashedNames() throws IOException {
        TestResponse response =
                Wire.call(API, "GET /device", "x-DEVICE: Zoë's, new", "X-Build:", "X-Flags: a, b", "X-Flags: c");
        assertThat(response.text()).isEqualTo("""
                {"x_device":"Zoë's, new","x_build":null,"x_flags":["a","b","c"]}""");
    }

    @Test
    void badHeadersAreNamed() throws IOException {
        TestResponse response = Wire.call(API, "GET /device", "X_Device: a", "X-Build: 1", "X-Build: 2");
        assertThat(response.expectProblem(400, "bad_request").get("errors").findValuesAsText("message"))
                .containsExactly("is required, as the header x-device", "must be given only once");
    }

    @Test
    void everyBadValueIsNamedAtOnceAndBeforeTheBody() {
        TestResponse response = API.with("X-Build", "new").post("/all/7", "{");
        assertThat(response.expectProblem(400, "bad_request").get("detail").asText())
                .isEqualTo("3 fields are invalid");
        assertThat(response.badFields()).containsExactly("id", "n", "x_build");
    }

    @Test
    void aGeneratedEndpointRefusesParametersThatItDoesNotKnow() {
        API.get("/notes?_=1700000000").expect(200);
        TestResponse response = API.get("/notes?pgae=2");
        response.expectProblem(400, "bad_request");
        assertThat(response.badFields()).containsExactly("pgae");
        assertThat(response.text()).contains("did you mean `page`?");
    }
}
