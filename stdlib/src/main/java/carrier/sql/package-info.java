/**
 * The SQL that a programmer writes: the calls {@code sql.*} and {@code db.*}, and the files in {@code sql/}. Its text is
 * read when the program is checked, and PostgreSQL judges it against the real schema when the program is linked.
 */
package carrier.sql;
