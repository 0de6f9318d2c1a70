/**
 * The one style of Carrier source. Only the white space between lexemes changes: {@code LineBreaks} decides where lines
 * end, {@code Indentation} where they start, {@code Spacing} what stands between neighbours, and {@code Page} writes it.
 */
package carrier.format;
