package carrier.database;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Whose rights the program's SQL has. Outside {@link #SYSTEM} it runs as a role that cannot get round row security, with
 * the caller in settings that end with the transaction.
 *
 * @param passesRules whether it is inside {@code system}
 * @param tenant the only tenant whose rows it reaches; with none it reaches no tenant's, unless it is {@link #SYSTEM}
 * @param claims the JSON of the {@link PartyClaims} that the parties of protocols are matched against, if the program has any
 */
public record Authority(
        boolean passesRules,
        @Nullable String tenant,
        @Nullable String claims) {
    /** Every database has this role, and its owner and superusers may become it with no further right. */
    public static final String ROLE = "pg_database_owner";

    /** The trigger that refuses a change of a row's owner. Its error gives this name as the constraint. */
    public static final String OWNER_TRIGGER = "carrier_owner";

    /** The trigger that refuses a reference to a file which was not stored for the row. Its error names it likewise. */
    public static final String FILE_TRIGGER = "carrier_files";

    /** All rows of all tenants, as the role that logged in. */
    public static final Authority SYSTEM = new Authority(true, null);

    /** Clears what a switch to {@link #SYSTEM} would leave in place. */
    static final Query FORGET_CALLER = Query.of("select set_config('carrier.current_roles', '', true),"
            + " set_config('carrier.current_tenant', '', true), set_config('carrier.current_user', '', true)");

    private static final Query LOGIN = Query.of("set local role to default");
    private static final String SWITCH = "select set_config('role', '" + ROLE + "', true),"
            + " set_config('carrier.current_roles', ?, true), set_config('carrier.current_tenant', ?, true),"
            + " set_config('carrier.current_user', ?, true), set_config('carrier.system', ?, true)";
    private static final String SWITCH_WITH_CLAIMS = SWITCH + ", set_config('" + PartyClaims.SETTING + "', ?, true)";

    public Authority(boolean passesRules, @Nullable String tenant) {
        this(passesRules, tenant, null);
    }

    static Authority of(Identity caller) {
        return new Authority(false, caller.tenant());
    }

    public boolean isUnrestricted() {
        return equals(SYSTEM);
    }

    /** The statement that takes this authority on. A role with a comma is left out, as no policy can name one. */
    Query statement(Identity caller) {
        if (isUnrestricted()) {
            return LOGIN;
        }
        List<Bind> binds = new ArrayList<>(List.of(
                Bind.text(caller.roles().stream()
                        .filter(role -> !role.contains(","))
                        .collect(Collectors.joining(","))),
                Bind.text(tenant == null ? "" : tenant),
                Bind.text(caller.userId() == null ? "" : caller.userId().toString()),
                Bind.text(passesRules ? "on" : "")));
        if (claims == null) {
            return Query.of(SWITCH, binds);
        }
        binds.add(Bind.text(claims));
        return Query.of(SWITCH_WITH_CLAIMS, binds);
    }
}
