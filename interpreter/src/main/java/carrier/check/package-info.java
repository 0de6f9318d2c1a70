/** Checks a program whole, and yields the description that runs. */
package carrier.check;
