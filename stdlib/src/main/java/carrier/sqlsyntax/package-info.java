/** Reads the SQL that a project holds into tokens and statements, as PostgreSQL would. It needs no database. */
package carrier.sqlsyntax;
