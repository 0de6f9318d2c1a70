/** The {@code cache} and {@code redis} built-ins and the rate limits: on Redis while it is healthy, and else on the heap. */
package carrier.cache;
