/**
 * The connection pool, the unit of work that runs one request's SQL, and the mapping of types to columns. Every
 * statement leaves through {@code Lease.send}, and none sets anything that outlives its transaction.
 */
package carrier.database;
