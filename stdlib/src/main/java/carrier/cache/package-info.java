/** The {@code cache} and {@code redis} built-ins, on Redis while it is healthy and on the heap while it is not. */
package carrier.cache;
