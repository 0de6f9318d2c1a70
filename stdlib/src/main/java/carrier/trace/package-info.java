/** The W3C trace context that a request hands on to its log lines, jobs and calls. */
package carrier.trace;
