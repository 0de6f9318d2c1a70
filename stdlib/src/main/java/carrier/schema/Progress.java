package carrier.schema;

/**
 * What one transaction of a migration did.
 *
 * @param done whether the database is now all that the program wants
 * @param changedTables whether statements that were prepared before it may be out of date
 */
record Progress(boolean done, boolean changedTables) {}
