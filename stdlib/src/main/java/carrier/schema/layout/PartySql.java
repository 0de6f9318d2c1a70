package carrier.schema.layout;

import carrier.database.PartyClaims;
import java.util.List;

/** How the index and the policy of a protocol's table call the functions that match parties. */
public final class PartySql {
    /** What the index of a protocol's table holds. */
    public static final String KEYS = "carrier.party_keys(\"parties\", \"observers\")";

    static final List<String> COLUMNS = List.of("parties", "observers");

    /** The condition of the one policy. There is none for writing, so a program's SQL cannot get round the permissions. */
    public static final String READABLE =
            "(select " + CallerSql.IN_SYSTEM + ")\n    or carrier.may_read(\"parties\", \"observers\", (select "
                    + CallerSql.value(PartyClaims.SETTING, "text") + "::jsonb))";

    private PartySql() {}
}
