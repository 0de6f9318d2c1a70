/** The types of the language. One description of each type feeds the checker, the codecs and OpenAPI. */
package carrier.types;
