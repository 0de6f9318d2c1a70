/** Runs the rows of the benchmark, and reports them. */
@NullMarked
package carrier.bench.harness;

import org.jspecify.annotations.NullMarked;
