/** Stored events, the jobs that they set off in the same transaction, and the feed that streams read them from. */
package carrier.events;
