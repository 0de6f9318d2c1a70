package carrier.eval;

import carrier.diagnostic.Span;
import carrier.syntax.Operator;

/** An arithmetic operator whose operands and result are not boxed. */
abstract class NumberOperation extends Node {
    final Operator operator;
    final Node left;
    final Node right;
    final Span span;

    NumberOperation(Operator operator, Node left, Node right, Span span) {
        this.operator = operator;
        this.left = left;
        this.right = right;
        this.span = span;
    }
}
