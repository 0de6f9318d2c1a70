/** Describes a program's endpoints as an OpenAPI 3.1 document. It needs no database and no secret. */
package carrier.openapi;
