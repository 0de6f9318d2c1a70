/** The {@code test} namespace, with which a test drives its service. */
@NullMarked
package carrier.testcalls;

import org.jspecify.annotations.NullMarked;
