package carrier.schema;

import java.util.List;

/**
 * The tables that one part of Carrier keeps in schema {@code carrier}, as the SQL scripts that build them. Their format
 * version is the number of steps that have run, so a step that has shipped is never changed: a new one is appended.
 *
 * @param name what the format version is recorded under, such as {@code auth}
 */
public record OwnTables(String name, List<String> steps) {}
