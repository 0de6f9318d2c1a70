/** Mail: {@code mail.send}, the outbox, and the ways out of it. */
package carrier.mail;
