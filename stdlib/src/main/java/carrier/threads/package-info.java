/** The threads that work in the background, and how they are woken. */
package carrier.threads;
