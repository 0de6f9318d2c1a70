/** Open streams: the relay of events to each subscriber, over Server-Sent Events or a WebSocket. */
@NullMarked
package carrier.http.stream;

import org.jspecify.annotations.NullMarked;
