/** A project's migration files, and the writing of the next one. Nothing here runs SQL. */
package carrier.schema.migrations;
