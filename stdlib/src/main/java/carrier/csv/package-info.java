/** Reads and writes CSV as spreadsheets do. */
@NullMarked
package carrier.csv;

import org.jspecify.annotations.NullMarked;
