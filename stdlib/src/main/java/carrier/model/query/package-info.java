/** Says which rows are wanted and in what order, as plain values that need no database. */
package carrier.model.query;
