package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Puts the documents of the samples before a validator that Carrier does not write them with. */
class OpenApiCommandTest {
    @ParameterizedTest
    @MethodSource("carrier.cli.TestCommandTest#samples")
    void everySamplesDocumentIsValid(Path sample) {
        SwaggerParseResult parsed = new OpenAPIV3Parser()
                .readContents(Invocation.of(Map.of(), "", "openapi", sample.toString())
                        .succeeds());
        assertThat(parsed.getMessages()).isEmpty();
        assertThat(parsed.getOpenAPI().getPaths().values())
                .flatExtracting(PathItem::readOperations)
                .isNotEmpty()
                .allSatisfy(operation -> assertThat(operation.getSummary()).isNotBlank())
                .extracting(Operation::getOperationId)
                .doesNotHaveDuplicates();
    }
}
