/** Runs the tests of a program, each on a service that remembers nothing of the last. */
@NullMarked
package carrier.testing;

import org.jspecify.annotations.NullMarked;
