/**
 * Turns text into a tree, through {@code Parser}. The {@code Scanner} makes tokens, {@code Brackets} pairs them up, and
 * the generated grammar reads them with the look-ahead, recovery and wording that the other classes hold.
 */
package carrier.syntax.parse;
