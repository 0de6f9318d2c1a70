/** The {@code request} and {@code response} namespaces. */
@NullMarked
package carrier.http.library;

import org.jspecify.annotations.NullMarked;
