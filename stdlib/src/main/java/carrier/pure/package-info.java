/** The namespaces that need no database or request: text, arrays, numbers, time and encodings. */
package carrier.pure;
