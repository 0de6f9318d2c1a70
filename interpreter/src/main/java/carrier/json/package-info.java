/** JSON in and out of typed values, by codecs that are built once from a type. */
package carrier.json;
