package carrier.schema.layout;

import carrier.database.Authority;

/** The caller, as SQL reads it from the local settings. A setting that has ended is {@code ''}, and one never made is null. */
public final class CallerSql {
    public static final String TENANT = "carrier.current_tenant";
    public static final String USER = "carrier.current_user";

    public static final String IN_SYSTEM = text("carrier.system") + " = 'on'";

    static final String SIGNED_IN = text(USER) + " <> ''";

    private static final String UUID = "'^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'";
    private static final String IF_RESTRICTED = "case when current_setting('role') = '" + Authority.ROLE + "' then ";

    private CallerSql() {}

    /** The caller's tenant as {@code text}, or null. */
    public static String tenant() {
        return value(TENANT, "text");
    }

    /** A setting as {@code text} or {@code uuid}. It is null, and no error, if it is empty or not of that type. */
    public static String value(String setting, String sqlType) {
        String text = text(setting);
        return sqlType.equals("uuid")
                ? "case when " + text + " ~ " + UUID + " then " + text + "::uuid end"
                : "nullif(" + text + ", '')";
    }

    static String text(String setting) {
        return "current_setting('" + setting + "', true)";
    }

    /** A column's default. It is null for the login, whose transaction may still hold the settings of a caller. */
    static String columnDefault(String setting, String sqlType) {
        return IF_RESTRICTED + value(setting, sqlType) + " end";
    }

    static boolean isColumnDefault(String sql) {
        return sql.startsWith(IF_RESTRICTED);
    }
}
