package carrier.cli;

import carrier.deployment.Endpoints;
import carrier.openapi.OpenApiDocument;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code carrier openapi}. */
@Command(name = "openapi", description = "Print the OpenAPI document.")
final class OpenApiCommand extends Subcommand {
    @Mixin
    private final ProjectPath path = new ProjectPath();

    @Override
    public Integer call() {
        Loaded loaded = load(path.find());
        terminal()
                .result(OpenApiDocument.render(loaded.program(), Endpoints.of(loaded.program()), loaded.environment()));
        return 0;
    }
}
