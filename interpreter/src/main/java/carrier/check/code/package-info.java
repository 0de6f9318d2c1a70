/** Checks statements and expressions, and turns them into nodes that run. */
package carrier.check.code;
