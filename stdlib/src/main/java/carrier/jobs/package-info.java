/** Durable jobs on PostgreSQL, and the schedules that enqueue them. */
package carrier.jobs;
