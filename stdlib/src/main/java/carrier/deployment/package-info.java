/** Links a checked program to its surroundings: the environment, the clock, the log and the database. */
package carrier.deployment;
