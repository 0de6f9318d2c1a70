/** Turns written types into types, and knows which type fits which. */
package carrier.check.typing;
