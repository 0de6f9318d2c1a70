package carrier.cli;

import carrier.diagnostic.Suggestions;
import carrier.program.Program;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The roles and the tenant that a token or a user is given. */
final class Grants {
    @Option(
            names = "--roles",
            split = ",",
            hideParamSyntax = true,
            paramLabel = "ROLES",
            description = "The roles, with commas between them.")
    private List<String> roles = new ArrayList<>();

    @Option(names = "--tenant", paramLabel = "TENANT", description = "The tenant's id.")
    private String tenant = "";

    /** The roles, with a warning for each that a program with declared roles does not know. */
    List<String> roles(Program program, Terminal terminal) {
        List<String> given = roles.stream()
                .map(String::strip)
                .filter(role -> !role.isEmpty())
                .distinct()
                .toList();
        List<String> declared = program.roles().stream().map(Program.Role::name).toList();
        for (String role : given) {
            if (!declared.isEmpty() && !declared.contains(role)) {
                terminal.warn("The program declares no role `" + role + "`; "
                        + Suggestions.help(role, declared, "its roles are"));
            }
        }
        return given;
    }

    @Nullable
    String tenant() {
        return tenant.isEmpty() ? null : tenant;
    }
}
