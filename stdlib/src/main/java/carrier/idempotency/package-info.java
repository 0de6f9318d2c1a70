/** The keys of idempotent endpoints, and the responses that are kept under them. */
package carrier.idempotency;
