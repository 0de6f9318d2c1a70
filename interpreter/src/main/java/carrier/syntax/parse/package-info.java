/**
 * What the generated grammar is built on. The {@code Scanner} makes tokens, {@code Brackets} pairs them up, and the
 * grammar reads them with the look-ahead, recovery and wording that the other classes hold.
 */
package carrier.syntax.parse;
