/** What names stand for, and how the arguments of a call or an annotation meet their parameters. */
package carrier.check.names;
