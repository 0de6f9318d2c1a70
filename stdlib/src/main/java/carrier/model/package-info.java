/**
 * Models: one set of operations on their rows, in {@code store}, and the calls such as {@code Doctor.get} that give
 * programs those operations.
 */
package carrier.model;
