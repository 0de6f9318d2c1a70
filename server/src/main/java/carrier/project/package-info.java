/** A project on disk: where its files are, what they say, and the state that Carrier keeps beside them. */
package carrier.project;
