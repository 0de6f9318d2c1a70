/** Typed calls to other services. No header value, address or body reaches a log or a caller. */
package carrier.client;
