package carrier.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.check.Checker;
import carrier.deployment.Endpoints;
import carrier.deployment.Standard;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.program.Program;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Every document here is also validated, and rendered twice to compare the bytes. */
class OpenApiDocumentTest {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();
    private static final String BODY = "/requestBody/content/application~1json/schema";
    private static final String RESULT = "/responses/200/content/application~1json/schema";

    private JsonNode document;

    @Test
    void onlyTheTitleAndVersionNeedTheirVariables() {
        render("""
                /// Lends tools.
                service Shed { openapi { version: env("RELEASE") } server { host: env("UNSET") } }
                /// Our own tokens.
                auth jwt Members { issuer: env("UNSET") audience: "a" secret: env("UNSET") scheme: env("UNSET") }
                auth jwt Robots { issuer: "r" audience: "a" secret: "hush-hush" scheme: "Token" }
                """);

        expect("/info", "{title: 'Shed', description: 'Lends tools.', version: '7.1'}");
        expect("/components/securitySchemes", """
                {Members: {type: 'http', description: 'Our own tokens.', scheme: 'bearer', bearerFormat: 'JWT'},
                 Robots: {type: 'apiKey', description: 'Send `Token <token>`.', name: 'Authorization', in: 'header'}}""");
    }

    @Test
    void aStreamShowsItsEventsAndMessages() {
        render("""
                service Shed {}
                auth jwt Members { issuer: "i" audience: "a" secret: "hush-hush" }
                event Lent { tool: String }
                type Wish { tool: String }
                stream "/loans/{shed}" protect Members {
                  params { shed: Int }
                  send Lent
                  receive: Wish
                  handler { emit Lent { tool: input.tool } }
                }
                """);
        String operation = "/paths/~1loans~1{shed}/get";
        expect(operation + "/responses/200/content/text~1event-stream/schema", """
                {oneOf: [{type: 'object', required: ['data', 'event', 'id'], properties: {
                  id: {type: 'string'}, event: {type: 'string', const: 'Lent'}, data: {$ref: '#/components/schemas/Lent'}}}]}""");
        expect(operation + "/responses/101/x-receive", "{$ref: '#/components/schemas/Wish'}");
        assertThat(document.at(operation + "/parameters").findValuesAsText("name"))
                .containsExactly("shed", "last_event_id", "access_token", "Last-Event-Id");
    }

    @Test
    void aProtocolShowsItsPartiesStatesCallsAndStream() {
        render("""
                service Shed {}
                auth jwt Members { issuer: "i" audience: "a" secret: "hush-hush" }
                type LoanState { mine: Int }
                type LoanCreate { mine: Int }
                type LoanChanged { mine: Int }
                type Guest { who: Party }
                protocol Loan at "/loans" protect Members {
                  parties { lender: auth.party("sub")  borrower }
                  states { initial out  final back }
                  tool: String
                  cost: Int = 0 @hidden
                  permission end() by lender { become back }
                  permission pass(guest: Guest) by borrower -> Guest {
                    self.parties.borrower = guest.who
                    return guest
                  }
                }
                route GET "/loan/{id}" protect Members -> Loan {
                  params { id: UUID }
                  handler { return Loan.get(params.id) }
                }
                """);

        String schemas = "/components/schemas/";
        assertThat(schemaNames())
                .contains("Loan", "LoanState2", "LoanCreate2", "LoanChanged2")
                .doesNotContain("Loan2", "LoanInput");
        expect(schemas + "LoanState/required", "['mine']");
        expect(schemas + "LoanState2/enum", "['out', 'back']");
        expect(schemas + "Loan/required", """
                ['actions', 'created_at', 'id', 'observers', 'parties', 'state', 'tool', 'updated_at', 'version']""");
        expect(schemas + "LoanCreate2/required", "['parties', 'tool']");
        expect(
                schemas + "LoanCreate2/properties/parties/properties",
                "{borrower: {$ref: '#/components/schemas/PartyInput'}}");
        expect(
                schemas + "Party/additionalProperties",
                "{type: 'array', minItems: 1, items: {type: 'string', minLength: 1}}");
        expect(schemas + "PartyInput/additionalProperties/anyOf/0", "{type: 'string', minLength: 1}");
        expect(schemas + "Guest/properties/who", "{$ref: '#/components/schemas/Party'}");
        expect(schemas + "GuestInput/properties/who", "{$ref: '#/components/schemas/PartyInput'}");
        expect(schemas + "LoanChanged2/required", "['id', 'permission', 'state', 'version']");
        expect("/paths/~1loan~1{id}/get" + RESULT, "{$ref: '#/components/schemas/Loan'}");
        expect("/paths/~1loans~1{id}~1end/post" + RESULT, "{$ref: '#/components/schemas/Loan'}");
        expect("/paths/~1loans~1{id}~1end/post/requestBody/required", "false");
        expect("/paths/~1loans~1{id}~1pass/post/requestBody/required", "true");
        expect("/paths/~1loans~1stream/get/operationId", "'streamLoan'");
        assertThat(document.toString()).doesNotContain("readers", "deadlines_run", "cost");
    }

    @Test
    void eachTypeHasItsFormat() {
        render("""
                service Shed {}
                /// How worn a tool is.
                enum Wear { new worn }
                type All {
                  i: Int  f: Float?  d: Decimal  b: Bool  u: UUID  t: Time  day: Date  span: Duration
                  j: Json  w: Wear?  m: Map<Int?>  xs: Wear[]?  r: { s: String }
                }
                """);

        expect(
                "/components/schemas/Wear",
                "{type: 'string', description: 'How worn a tool is.', enum: ['new', 'worn']}");
        expect("/components/schemas/All/properties", """
                {i: {type: 'integer', format: 'int64'}, f: {type: ['number', 'null'], format: 'double'},
                 d: {type: 'string', format: 'decimal', pattern: '^-?[0-9]+(?:\\\\.[0-9]+)?$', examples: ['19.90']},
                 b: {type: 'boolean'}, u: {type: 'string', format: 'uuid'}, t: {type: 'string', format: 'date-time'},
                 day: {type: 'string', format: 'date'}, span: {type: 'string', format: 'duration'}, j: {},
                 w: {anyOf: [{$ref: '#/components/schemas/Wear'}, {type: 'null'}]},
                 m: {type: 'object', additionalProperties: {type: ['integer', 'null'], format: 'int64'}},
                 xs: {type: ['array', 'null'], items: {$ref: '#/components/schemas/Wear'}},
                 r: {type: 'object', properties: {s: {type: 'string'}}, required: ['s']}}""");
    }

    @Test
    void aTextKeyKeepsItsOwnLimitsAndGetsThoseOfAPath() {
        render("""
                service Shed {}
                model Tool { id: String @length(max: 9) }
                crud Tool at "/tools" { create: public }
                """);

        expect(
                "/components/schemas/ToolCreate/properties/id",
                "{type: 'string', minLength: 1, maxLength: 9, description: 'Not `.` or `..`.'}");
    }

    @Test
    void fieldsShowTheirConstraintsDefaultsAndIntents() {
        render("""
                service Shed {}
                enum Wear { new worn }
                type Tool {
                  code: String @length(min: 2, max: 9) @pattern("a|b+")
                  loose: String @pattern("(?i)saw")
                  owner: String? @email
                  tags: String[] = [] @length(max: 3)
                  count: Int = 1 @range(min: 0, max: 10)
                  fee: Decimal = 1.50 @range(min: 0.5)
                  share: Decimal @range(min: 0, max: 1)
                  /// As last seen.
                  wear: Wear = new
                }
                """);

        String tool = "/components/schemas/Tool/properties/";
        expect(tool + "code", "{type: 'string', minLength: 2, maxLength: 9, pattern: '^(?:a|b+)$'}");
        expect(tool + "loose", "{type: 'string', description: 'Matches the RE2 pattern `(?i)saw`.'}");
        expect(tool + "owner", "{type: ['string', 'null'], format: 'idn-email'}");
        expect(tool + "tags", "{type: 'array', items: {type: 'string'}, maxItems: 3, default: []}");
        expect(tool + "count", "{type: 'integer', format: 'int64', minimum: 0, maximum: 10, default: 1}");
        expect(tool + "fee/default", "'1.50'");
        expect(tool + "fee/description", "'At least 0.5.'");
        expect(tool + "share/examples", "['1']");
        expect(tool + "wear", "{$ref: '#/components/schemas/Wear', description: 'As last seen.', default: 'new'}");
    }

    @Test
    void aTypeIsSplitOnlyWhereRequestsAndResponsesDiffer() {
        render("""
                service Shed {}
                type Size { cm: Int }
                type Part { size: Size  note: String? }
                type Kit { parts: Part[] }
                type Wish { text: String  urgent: Bool = false }
                type Unused { wish: Wish }
                route POST "/kits" public -> Kit { input: Kit  handler { return input } }
                route POST "/wishes" public { input: Wish  handler {} }
                """);

        assertThat(schemaNames())
                .containsExactly(
                        "FieldError", "Kit", "KitInput", "Part", "PartInput", "Problem", "Size", "Unused", "Wish");
        expect("/paths/~1kits/post" + BODY, "{$ref: '#/components/schemas/KitInput'}");
        expect("/paths/~1kits/post" + RESULT, "{$ref: '#/components/schemas/Kit'}");
        expect("/components/schemas/KitInput/properties/parts/items", "{$ref: '#/components/schemas/PartInput'}");
        expect("/components/schemas/Part/required", "['note', 'size']");
        expect("/components/schemas/PartInput/required", "['size']");
        expect("/components/schemas/Wish/required", "['text']");
    }

    @Test
    void recursiveTypesEnd() {
        render("""
                service Shed {}
                type Box { label: String  inside: Box[]  change: Partial<Box>? }
                route GET "/box" public -> Box? { handler { return null } }
                """);

        expect("/components/schemas/Box/properties/inside/items", "{$ref: '#/components/schemas/Box'}");
        assertThat(document.at("/components/schemas/Nested/properties").has("label"))
                .isTrue();
        assertThat(document.at("/components/schemas/Nested").has("required")).isFalse();
    }

    @Test
    void theProgramsOwnNamesWin() {
        render("""
                service Shed {}
                auth jwt Members { issuer: "i" audience: "a" secret: "s" }
                type Problem { mine: Bool }
                type AuthUser { mine: Bool }
                route GET "/me" protect Members -> auth.User { handler { return auth.current_user() } }
                """);

        expect("/components/schemas/Problem/required", "['mine']");
        expect("/paths/~1me/get" + RESULT, "{$ref: '#/components/schemas/AuthUser2'}");
        expect(
                "/paths/~1me/get/responses/401/content/application~1problem+json/schema",
                "{$ref: '#/components/schemas/Problem2'}");
    }

    @Test
    void requestsAskForNoFieldThatTheyCannotSet() {
        render("""
                service Shed {}
                model Tool { id: UUID  name: String  loans: Int = 0 @readonly  lock_code: String = "" @hidden }
                crud Tool at "/tools" { list: public  create: public  update: public }
                route POST "/echo" public -> Tool { input: Tool  handler { return input } }
                """);

        assertThat(document.toString()).doesNotContain("lock_code");
        assertThat(document.at("/components/schemas/ToolInput/properties").fieldNames())
                .toIterable()
                .containsExactly("id", "name");
        assertThat(document.at("/components/schemas/ToolInput").has("additionalProperties"))
                .isFalse();
        expect("/components/schemas/Tool/required", "['id', 'loans', 'name']");
        expect("/components/schemas/ToolCreate/required", "['name']");
        expect("/components/schemas/ToolCreate/properties/loans/readOnly", "true");
        expect("/components/schemas/ToolCreate/additionalProperties", "false");
        assertThat(document.at("/components/schemas/ToolUpdate").has("required"))
                .isFalse();
    }

    @Test
    void anOperationShowsItsInputsRolesAndProblems() {
        render("""
                service Shed {}
                auth jwt Members { issuer: "i" audience: "a" secret: "s" }
                /// Lends a tool.
                ///
                /// It is due in a week.
                route POST "/api/v1/tools/{id}/loans" protect Members roles [keeper, owner] {
                  params { id: UUID }
                  query { days: Int = 7  tags: String[]  why: String }
                  headers {
                    /// Who asks.
                    x_client_version: String?
                  }
                  input: { note: String }?
                  handler {}
                }
                """);

        String post = "/paths/~1api~1v1~1tools~1{id}~1loans/post/";
        expect(post + "operationId", "'postApiV1ToolsByIdLoans'");
        expect(post + "tags", "['tools']");
        expect(post + "summary", "'Lends a tool.'");
        expect(post + "description", "'It is due in a week.\\n\\nNeeds the role `keeper` or `owner`.'");
        expect(post + "security", "[{Members: []}]");
        expect(post + "requestBody/required", "false");
        expect(post + "responses/204", "{description: 'Success.'}");
        expect(post + "parameters", """
                [{name: 'id', in: 'path', required: true, schema: {type: 'string', format: 'uuid'}},
                 {name: 'days', in: 'query', required: false, schema: {type: 'integer', format: 'int64', default: 7}},
                 {name: 'tags', in: 'query', required: false, schema: {type: 'array', items: {type: 'string'}}},
                 {name: 'why', in: 'query', required: true, schema: {type: 'string'}},
                 {name: 'X-Client-Version', in: 'header', description: 'Who asks.', required: false,
                  schema: {type: 'string'}}]""");
        assertThat(document.at(post + "responses").fieldNames())
                .toIterable()
                .containsExactly("204", "400", "401", "403", "413", "422", "default");
    }

    @Test
    void pathsOfOneShapeShareAnEntryAndIdsStayUnique() {
        render("""
                service Shed {}
                route GET "/tools/{id}" public { handler {} }
                route DELETE "/tools/{number}" public { params { number: Int }  handler {} }
                route GET "/a-b" public { handler {} }
                route GET "/a/b" public { handler {} }
                route GET "/" public { handler {} }
                """);

        assertThat(document.at("/paths").fieldNames()).toIterable().containsExactly("/tools/{id}", "/a-b", "/a/b", "/");
        expect(
                "/paths/~1tools~1{id}/delete/parameters/0",
                "{name: 'id', in: 'path', required: true, schema: {type: 'integer', format: 'int64'}}");
        assertThat(document.findValuesAsText("operationId"))
                .containsExactly("getToolsById", "deleteToolsByNumber", "getAB", "getAB2", "getRoot");
        assertThat(document.findValuesAsText("summary")).startsWith("Get tools by id", "Delete tools by number");
        expect("/servers", "[{url: '/'}]");
        expect("/security", "[]");
    }

    @Test
    void showsMiddlewareHeadersOnceAndTheServicesOwnErrors() {
        render("""
                service Shed { errors: shape }
                fn shape(problem: Problem) -> { status: Int, body: { why: String } } {
                  return { status: problem.status, body: { why: problem.code } }
                }
                middleware key { headers { x_key: String?  x_zone: Int?  idempotency_key: String? }  handler { } }
                route POST "/a" public use key idempotent {
                  headers { x_key: String @length(min: 3)  x_zone: Int? }
                  rate_limit: 2 per minute
                  handler { }
                }
                route GET "/a" public use key { handler { } }
                """);

        expect("/paths/~1a/post/parameters", """
                [{name: 'X-Key', in: 'header', required: true,
                  schema: {allOf: [{type: 'string'}, {type: 'string', minLength: 3}]}},
                 {name: 'X-Zone', in: 'header', required: false, schema: {type: 'integer', format: 'int64'}},
                 {name: 'Idempotency-Key', in: 'header', required: false, schema: {type: 'string'}}]""");
        expect("/paths/~1a/post/responses/429/description", "'The caller has used up the limit of 2 per minute.'");
        expect("/paths/~1a/get/responses/400/content", """
                {'application/json': {schema: {type: 'object', properties: {why: {type: 'string'}}, required: ['why']}}}""");
        assertThat(document.at("/paths/~1a/get/responses").fieldNames())
                .toIterable()
                .containsExactly("204", "400", "default");
        assertThat(document.toString()).doesNotContain("problem+json");
    }

    @Test
    void aRouteListsTheProblemsOfItsHandler() {
        render("""
                service S {}
                model Tool { id: UUID }
                action pay(sum: Int) {
                  require(sum > 0, "Nothing to pay")
                  guard sum < 9 else fail("too_dear", "No", status: 402)
                  guard sum < 5 else fail("forbidden", "No")
                }
                route GET "/a" public -> Tool { handler { pay(1)  return Tool.get(uuid.new()) } }
                route GET "/b" public { handler { fail("odd", "No") } }
                """);

        assertThat(document.at("/paths/~1a/get/responses").fieldNames())
                .toIterable()
                .containsExactly("200", "402", "403", "404", "422", "default");
        assertThat(document.at("/paths/~1b/get/responses").fieldNames())
                .toIterable()
                .containsExactly("204", "400", "default");
    }

    private void render(String source) {
        String text = text(source);
        assertThat(text(source)).isEqualTo(text);
        assertThat(new OpenAPIV3Parser().readContents(text).getMessages()).isEmpty();
        document = parse(text);
        assertThat(document.findValuesAsText("$ref"))
                .allMatch(target -> document.at(target.substring(1)).isObject());
    }

    private static String text(String source) {
        Diagnostics diagnostics = new Diagnostics();
        Program program =
                new Checker(Standard.vocabulary()).check(List.of(new Source("main.carrier", source)), diagnostics);
        assertThat(program).as("%s", diagnostics.all()).isNotNull();
        byte[] bytes = OpenApiDocument.render(program, Endpoints.of(program), Map.of("RELEASE", "7.1")::get);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private Iterable<String> schemaNames() {
        return document.at("/components/schemas").properties().stream()
                .map(Map.Entry::getKey)
                .toList();
    }

    private void expect(String pointer, String json) {
        assertThat(document.at(pointer)).as(pointer).isEqualTo(parse(json));
    }

    private static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
