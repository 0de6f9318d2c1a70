/** The steps from one layout to another, each with its DDL, its guards and its words. Nothing here runs SQL. */
package carrier.schema.change;
