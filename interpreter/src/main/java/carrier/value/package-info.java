/**
 * Values at run time, and failures. Values are plain immutable Java objects that do not know their type: each type in
 * {@code carrier.types} says which class holds it, and whatever reads a value is built from its static type.
 */
package carrier.value;
