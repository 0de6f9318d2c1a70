/**
 * Keeps the database in step with the program, and Carrier's own tables in step with Carrier. The wanted schema is
 * described in {@code layout}, compared in {@code change} and written down in {@code migrations}, all with no database.
 * This package reads what a database has, and applies the steps or the files.
 */
package carrier.schema;
