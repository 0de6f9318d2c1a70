/** The log: its two forms, the {@code logs} namespace, and the bridge from the libraries that use SLF4J. */
package carrier.logs;
