/** Runs a project as a service, and keeps that service in step with the project's files. */
package carrier.reload;
