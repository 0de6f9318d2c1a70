/** The one description of an HTTP endpoint, which routes and cruds produce and the router and OpenAPI read. */
package carrier.endpoint;
