package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.names.RoleNames;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Protection;
import carrier.syntax.Access;
import carrier.syntax.Declaration;
import carrier.syntax.Name;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks who may call a route or a crud entry. */
final class Protections {
    private Protections() {}

    static Protection check(@Nullable Access access, Span owner, Globals globals) {
        Set<String> auths = globals.symbols().auths();
        if (access == null) {
            String auth = auths.isEmpty() ? "Auth" : auths.iterator().next();
            globals.diagnostics()
                    .error(
                            "missing-access",
                            owner,
                            "this does not say who may call it",
                            "add `public` or `protect " + auth + "`");
            return new Protection(auth, List.of());
        }
        Name auth = access.auth();
        if (auth == null) {
            return Protection.PUBLIC;
        }
        globals.lookups().declaration(auth, Declaration.Auth.class);
        if (globals.symbols().isProvider(auth.text())) {
            globals.diagnostics()
                    .error(
                            "unknown-auth",
                            auth.span(),
                            "`" + auth.text() + "` signs people in, and protects nothing",
                            "call `auth.start_session` in its handler, and name an `auth jwt` with a `secret` here");
        } else if (!auths.contains(auth.text())) {
            String help = auths.isEmpty()
                    ? "declare it with `auth jwt " + auth.text() + " { … }`"
                    : Suggestions.help(auth.text(), auths, "the program has");
            globals.diagnostics().error("unknown-auth", auth.span(), "there is no auth `" + auth.text() + "`", help);
        }
        List<Name> roles = access.roles();
        return new Protection(auth.text(), roles == null ? List.of() : roles(roles, access.span(), globals));
    }

    static List<String> roles(List<Name> roles, Span span, Globals globals) {
        if (roles.isEmpty()) {
            globals.diagnostics()
                    .error("empty-roles", span, "`roles []` lets nobody in", "name a role, or leave `roles` out");
        }
        return roles.stream()
                .map(role -> RoleNames.check(role, globals.symbols(), globals.diagnostics()))
                .distinct()
                .toList();
    }
}
