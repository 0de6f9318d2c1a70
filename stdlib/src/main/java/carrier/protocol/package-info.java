/** Protocols: stored objects that their parties move through states. They stand on the models' store, the jobs and the events. */
@NullMarked
package carrier.protocol;

import org.jspecify.annotations.NullMarked;
