/** The endpoints that a {@code crud} serves, over the same operations as model calls. */
package carrier.crud;
