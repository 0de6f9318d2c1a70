/** One request on its way in: who sent it, whether it is let in, and its parameters and body as values. */
@NullMarked
package carrier.http.request;

import org.jspecify.annotations.NullMarked;
