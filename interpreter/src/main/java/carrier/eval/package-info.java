/** The checked program's code: a tree of small nodes that evaluate themselves, with every name already resolved. */
package carrier.eval;
