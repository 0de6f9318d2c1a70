/** The service that Carrier is measured against, in plain Java. */
@NullMarked
package carrier.bench.javalin;

import org.jspecify.annotations.NullMarked;
