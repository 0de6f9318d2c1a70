/** What checking yields: plain, immutable descriptions of a program that has no errors. */
package carrier.program;
