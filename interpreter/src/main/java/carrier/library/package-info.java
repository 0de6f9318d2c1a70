/** How built-ins are declared. The checker, the reference page and editors all read the same declaration. */
package carrier.library;
