/** Stored events, and the jobs that they set off in the same transaction. */
package carrier.events;
