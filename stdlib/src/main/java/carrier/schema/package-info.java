/**
 * Keeps the database in step with the program, and Carrier's own tables in step with Carrier. The wanted schema is
 * described as plain data, two descriptions are compared with no database, and the steps between them are applied.
 */
package carrier.schema;
