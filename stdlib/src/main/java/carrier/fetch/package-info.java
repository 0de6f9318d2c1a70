/** Reads whole HTTP answers from other servers, within a time and a size. */
package carrier.fetch;
