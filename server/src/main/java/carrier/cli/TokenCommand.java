package carrier.cli;

import carrier.auth.AuthState;
import carrier.auth.Authentication;
import java.time.Clock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code carrier token}. It needs no database. */
@Command(name = "token", description = "Print an access token, to try protected routes.")
final class TokenCommand extends Subcommand {
    @Mixin
    private final ProjectOption project = new ProjectOption();

    @Mixin
    private final Grants grants = new Grants();

    @Option(
            names = "--email",
            paramLabel = "EMAIL",
            description = "The e-mail address in the token. By default, ${DEFAULT-VALUE}.")
    private String email = "dev@example.com";

    @Override
    public Integer call() {
        Loaded loaded = load(project.find());
        Authentication authentication = Authentication.link(
                loaded.program(), loaded.environment(), new AuthState(Clock.systemUTC()), loaded.production());
        terminal()
                .result(authentication.accessToken(email, grants.roles(loaded.program(), terminal()), grants.tenant()));
        return 0;
    }
}
