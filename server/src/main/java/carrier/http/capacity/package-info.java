/** What the requests of one server share, and its bounds: connections, threads and heap. */
@NullMarked
package carrier.http.capacity;

import org.jspecify.annotations.NullMarked;
