/** Checks each kind of declaration into its description. */
package carrier.check.declaration;
