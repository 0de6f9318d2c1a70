package carrier.cli;

import carrier.generate.ApiSettings;
import carrier.generate.Generator;
import carrier.generate.MessagesApi;
import carrier.project.Surroundings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code carrier generate}. */
@Command(name = "generate", description = "Fill each @> slot with code that checks, through Anthropic's Messages API.")
final class GenerateCommand extends Subcommand {
    @Mixin
    private final ProjectPath path = new ProjectPath();

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "The model to ask. By default, " + MessagesApi.USUAL_MODEL + ".")
    private String model = MessagesApi.USUAL_MODEL;

    @Option(names = "--dry-run", description = "Ask and show the diff, but write nothing.")
    private boolean dryRun;

    @Override
    public Integer call() {
        if (model.isBlank()) {
            throw wrongCall("--model needs a model's name, such as " + MessagesApi.USUAL_MODEL + ".");
        }
        Generator generator = new Generator(path.find(), !dryRun, terminal()::result, terminal()::notice);
        if (!generator.hasSlots()) {
            terminal().notice("There is no slot to fill; write `@>` and a description where an expression belongs.");
            return 0;
        }
        Surroundings surroundings = surroundings(false);
        ApiSettings settings =
                ApiSettings.read(surroundings.variables(), surroundings.environment(generator.snapshot()));
        Generator.Outcome outcome = generator.run(new MessagesApi(settings, model, terminal()::notice));
        int all = outcome.filled() + outcome.left();
        terminal()
                .notice((dryRun ? "Would fill " : "Filled ") + outcome.filled() + " of " + all
                        + (all == 1 ? " slot." : " slots."));
        return outcome.left() == 0 ? 0 : CarrierCommand.FAULT;
    }
}
