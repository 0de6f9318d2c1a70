/** Mermaid diagrams of a program's models and protocols. */
package carrier.diagram;
