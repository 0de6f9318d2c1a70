/** Serves a deployment over HTTP. A request is routed, authenticated, decoded, evaluated and encoded, in that order. */
package carrier.http;
