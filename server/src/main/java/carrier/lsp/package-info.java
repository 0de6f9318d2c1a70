/** The language server. It asks the real parser and checker, touches no database and writes no file. */
@NullMarked
package carrier.lsp;

import org.jspecify.annotations.NullMarked;
