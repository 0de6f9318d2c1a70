package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Works;
import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Variants with fields and distinct types, in each place that a service puts a value. */
class DerivedTypesTest {
    private static final String SOURCE = """
            service Shop {}
            /// Dollars.
            type Usd = distinct Decimal
            type OrderId = distinct UUID
            type LineId = distinct Int
            type Code = distinct String
            enum Payment { cash  card(last4: String @length(min: 4), fee: Usd = Usd(0.30))  split(parts: Payment[]) }
            enum Found { nothing  order(row: Order) }
            model Order {
              id: OrderId
              code: Code @unique(ignore_case: true) @length(max: 5)
              total: Usd = Usd(0) @range(min: 0) @index
              tips: Usd[] = []
              paid: Payment = cash
              secret: String = "s3cret" @hidden
            }
            model Line { id: LineId  order_id: OrderId @belongs_to(Order) }
            crud Order at "/orders" {
              list: public  get: public  create: public  update: public
              filters { total: range  code: contains }
              searchable { code }
            }
            crud Line at "/lines" { get: public  create: public }
            route GET "/above/{least}" public -> String {
              params { least: Usd }
              query { times: LineId = LineId(1) }
              headers { x_code: Code }
              handler {
                let rows = Order.all(where: { total: { min: params.least * query.times.value }, code: headers.x_code, paid: cash })
                return "${array.sum(array.map(rows, row => row.total))}"
              }
            }
            type Report { total: Usd  paid: Payment }
            route POST "/report/{id}" public -> Report[] {
              params { id: OrderId }
              input: Payment
              handler {
                sql.exec("update orders set paid = $1, total = total + $2 where id = $3", input, Usd(1), params.id)
                return sql.list_as("Report", "select total, paid from orders where id = $1", params.id)
              }
            }
            route POST "/short/{id}" public { params { id: OrderId }  handler { Order.patch(params.id, { paid: split([card("1")]) }) } }
            route GET "/cached/{id}" public -> Json {
              params { id: OrderId }
              handler {
                cache.set("k", Found.order(Order.get(params.id)))
                let whole = cache.get_as("Found", "k")
                return [whole, cache.get_as("Json", "k"), match whole { order(row) => string.length(row.secret)  nothing => 0 }]
              }
            }
            route POST "/newer/{id}" public -> Json {
              params { id: OrderId }
              handler {
                sql.exec("update orders set paid = jsonb_build_object('type', 'wire', 'iban', 'NO93')")
                let paid = Order.get(params.id).paid
                Order.patch(params.id, { paid: split([paid]) })
                let kept = sql.one_as("String", "select paid #>> '{parts,0,iban}' from orders")
                return [paid, match paid { cash => "cash"  else => "other" }, kept]
              }
            }
            event Paid { id: OrderId  how: Payment }
            job settle(payload: Paid) { Order.patch(payload.id, { paid: payload.how }) }
            on Paid run settle
            route POST "/pay" public { input: Paid  handler { emit Paid { ...input } } }
            """;

    private final TestService service = TestService.start(SOURCE);

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void aDistinctTypeIsStoredAndSentAsItsBase() {
        String id = create("{\"code\": \"ab\", \"total\": 12.50, \"tips\": [1]}");
        create("{\"code\": \"cd\"}");
        assertThat(service.get("/orders/" + id).expect(200).toString())
                .contains("\"total\":\"12.50\",\"tips\":[\"1\"],\"paid\":{\"type\":\"cash\"}");
        assertThat(service.get("/orders?min_total=1&code=a&sort=total&q=ab")
                        .expect(200)
                        .findValuesAsText("code"))
                .containsExactly("ab");
        assertThat(service.with("x-code", "ab")
                        .get("/above/6?times=2")
                        .expect(200)
                        .asText())
                .isEqualTo("12.50");
        assertThat(service.with("x-code", "ab").get("/above/x").badFields()).containsExactly("least");
        assertThat(service.post("/orders", "{\"code\": \"longer\", \"total\": -1}")
                        .badFields())
                .containsExactly("code", "total");
        service.post("/orders", "{\"code\": \"AB\"}").expect(409);
        service.post("/lines", "{\"order_id\": \"" + id + "\"}").expect(201);
        assertThat(service.get("/lines/1").expect(200).get("order_id").asText()).isEqualTo(id);
    }

    @Test
    void aVariantsFaultsAreReportedAtTheirPaths() {
        String paid =
                "{\"parts\": [{\"last4\": \"1\", \"extra\": 1, \"type\": \"card\"}, {\"type\": \"coin\"}], \"type\": \"split\"}";
        assertThat(service.post("/orders", "{\"code\": \"a\", \"paid\": " + paid + ", \"total\": true}")
                        .badFields())
                .containsExactly("paid.parts[0].last4", "paid.parts[0].extra", "paid.parts[1].type", "total");
        assertThat(service.post("/short/" + create("{\"code\": \"a\"}"), "").badFields())
                .containsExactly("paid.parts[0].last4");
    }

    @Test
    void rawSqlTakesAndGivesBoth() {
        String card = "{\"type\":\"card\",\"last4\":\"4242\",\"fee\":\"0.10\"}";
        assertThat(service.post("/report/" + create("{\"code\": \"a\"}"), card)
                        .expect(200)
                        .toString())
                .isEqualTo("[{\"total\":\"1\",\"paid\":" + card + "}]");
    }

    @Test
    void theCacheKeepsAHiddenFieldOfAVariantAndNeverShowsIt() {
        JsonNode answer = service.get("/cached/" + create("{\"code\": \"a\"}")).expect(200);
        assertThat(answer.toString()).doesNotContain("secret");
        assertThat(answer.get(1)).isEqualTo(answer.get(0));
        assertThat(answer.get(2).asInt()).isEqualTo(6);
    }

    @Test
    void anEventCarriesAVariantToItsJob() {
        String id = create("{\"code\": \"a\"}");
        service.post("/pay", "{\"id\": \"" + id + "\", \"how\": {\"type\": \"card\", \"last4\": \"4242\"}}")
                .expect(204);
        Works.await(service.database(), "select from orders where paid ->> 'type' = 'card'");
        assertThat(service.get("/orders/" + id).json().at("/paid/fee").asText()).isEqualTo("0.30");
    }

    @Test
    void aVariantOfANewerProgramShowsOnlyItsNameAndIsStoredAgainWhole() {
        String id = create("{\"code\": \"a\"}");
        assertThat(service.post("/newer/" + id, "").expect(200).toString())
                .isEqualTo("[{\"type\":\"wire\"},\"other\",\"NO93\"]");
    }

    @Test
    void openApiTellsTheVariantsApart() {
        JsonNode schemas = service.get("/openapi.json").expect(200).at("/components/schemas");
        assertThat(schemas.at("/Payment/oneOf")).hasSize(3);
        assertThat(schemas.at("/PaymentInput/discriminator/mapping/card").asText())
                .isEqualTo("#/components/schemas/PaymentCardInput");
        assertThat(schemas.at("/PaymentCardInput/required").toString()).isEqualTo("[\"last4\",\"type\"]");
        assertThat(schemas.at("/PaymentCard/properties/type/enum").toString()).isEqualTo("[\"card\"]");
        assertThat(schemas.at("/Order/properties/total/format").asText()).isEqualTo("decimal");
        assertThat(schemas.at("/Order/properties/total/description").asText()).isEqualTo("Dollars. At least 0.");
    }

    private String create(String body) {
        return service.post("/orders", body).expect(201).get("id").asText();
    }
}
