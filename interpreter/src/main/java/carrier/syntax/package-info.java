/** The syntax tree: a program as it is written, before any name or type is resolved. {@code parse.Parser} makes it. */
package carrier.syntax;
