/** Fills generation slots with code from a language model, and holds the authoring guide. */
package carrier.generate;
