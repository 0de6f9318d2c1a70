/**
 * The tables, indexes and policies that a program wants, as plain data, with the names and conditions that statements
 * on them need. Nothing here runs SQL.
 */
package carrier.schema.layout;
