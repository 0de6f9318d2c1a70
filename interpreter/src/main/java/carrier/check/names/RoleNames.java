package carrier.check.names;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Suggestions;
import carrier.syntax.Declaration;
import carrier.syntax.Name;

/** Checks a role's name. Any is taken until the program declares one. */
public final class RoleNames {
    private RoleNames() {}

    public static String check(Name role, Symbols symbols, Diagnostics diagnostics) {
        symbols.lookups().declaration(role, Declaration.Role.class);
        if (!symbols.roles().isEmpty() && !symbols.roles().contains(role.text())) {
            String guess = Suggestions.didYouMean(role.text(), symbols.roles());
            diagnostics.error(
                    "unknown-role",
                    role.span(),
                    "there is no role `" + role.text() + "`",
                    guess != null ? guess : "declare it with `role " + role.text() + " {}`");
        }
        return role.text();
    }
}
