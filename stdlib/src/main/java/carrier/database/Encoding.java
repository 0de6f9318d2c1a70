package carrier.database;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** How the values of one type, other than SQL's null, go to PostgreSQL and come back. */
interface Encoding {
    String sqlType();

    /** The value as PostgreSQL's input function for the type reads it. */
    String text(Object value);

    /** Reads a column, counted from 1. If it is SQL's null, the result is {@code null}. */
    @Nullable
    Object read(ResultSet results, int column) throws SQLException;
}
