package carrier.cli;

import carrier.auth.Users;
import carrier.database.Database;
import carrier.database.Services;
import carrier.database.Work;
import carrier.deployment.Storage;
import carrier.diagnostic.Refusal;
import carrier.project.Project;
import carrier.project.ProjectDatabase;
import carrier.value.Failure;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code carrier user add}. It brings the schema up first, so it works before the first {@code serve}. */
@Command(
        name = "add",
        description = "Store a verified user and print the id. The password is asked for, or read from standard input.")
final class UserAddCommand extends Subcommand {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    @Parameters(paramLabel = "EMAIL", description = "The e-mail address that the user logs in with.")
    private String email = "";

    @Mixin
    private final ProjectOption projectOption = new ProjectOption();

    @Mixin
    private final Grants grants = new Grants();

    @Override
    public Integer call() {
        Project project = projectOption.find();
        Loaded loaded = load(project);
        List<String> roles = grants.roles(loaded.program(), terminal());
        String password = Passwords.read(terminal());
        try (ProjectDatabase source = new ProjectDatabase(project, loaded.production())) {
            Database database = source.open(loaded.environment());
            new Storage(loaded.program(), loaded.scripts()).apply(database).forEach(terminal()::warn);
            terminal().result(add(database, password, roles).toString());
        }
        return 0;
    }

    private UUID add(Database database, String password, List<String> roles) {
        Services services = Services.EMPTY.with(Clock.class, Clock.systemUTC());
        try (Work work = Work.ofSystem(database, services, "user-add", TIMEOUT)) {
            return Users.addVerified(work, email, password, roles, grants.tenant());
        } catch (Failure failure) {
            String cause = failure.errors().stream()
                    .map(error -> "the " + error.field() + " " + error.message())
                    .findFirst()
                    .orElse(failure.reasonOrMessage());
            throw new Refusal("`" + email + "` was not added: " + cause + ".", failure);
        }
    }
}
