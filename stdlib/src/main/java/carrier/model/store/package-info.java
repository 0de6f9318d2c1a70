/**
 * The operations on a model's rows, which model calls and cruds share. Each shape of statement is rendered at its first
 * use and kept; a normal operation is one statement, and a second only explains why the first touched no row.
 */
package carrier.model.store;
