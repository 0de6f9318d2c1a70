/** What a process counts as it works, and the Prometheus text that shows it. */
package carrier.metrics;
