/** Sources, places in them, and what is reported about them. */
package carrier.diagnostic;
