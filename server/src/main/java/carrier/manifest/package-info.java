/** The manifest: a program's declarations as JSON, for tools. */
package carrier.manifest;
