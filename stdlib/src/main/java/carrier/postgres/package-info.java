/** Where the database is: the URL of a PostgreSQL server, and the server that Carrier runs when it is given none. */
package carrier.postgres;
