/**
 * Who is calling, and the {@code auth} namespace. Access tokens are checked with no query; users, refresh tokens and
 * failed logins are kept in the database.
 */
package carrier.auth;
