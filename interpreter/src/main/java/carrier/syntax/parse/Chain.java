package carrier.syntax.parse;

import carrier.syntax.Expression;
import carrier.syntax.Operator;
import carrier.syntax.grammar.Token;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.stream.Collectors;

/** Builds the tree of a row of operands and operators by their precedence, with no recursion. */
public final class Chain {
    private static final Map<String, Operator> OPERATORS =
            Arrays.stream(Operator.values()).collect(Collectors.toMap(Operator::symbol, operator -> operator));

    private record Waiting(Expression left, Operator operator) {}

    private final Deque<Waiting> waiting = new ArrayDeque<>(2);
    private Expression last;

    public Chain(Expression first) {
        last = first;
    }

    static Operator operator(String symbol) {
        Operator operator = OPERATORS.get(symbol);
        if (operator == null) {
            throw new IllegalArgumentException("not an operator: " + symbol);
        }
        return operator;
    }

    public void add(Token symbol, Expression operand) {
        Operator operator = operator(symbol.image);
        // `??` groups to the right, so it leaves an earlier `??` waiting.
        joinFrom(operator == Operator.OR_ELSE ? 1 : precedence(operator));
        waiting.push(new Waiting(last, operator));
        last = operand;
    }

    public Expression tree() {
        joinFrom(0);
        return last;
    }

    private void joinFrom(int precedence) {
        while (!waiting.isEmpty() && precedence(waiting.getFirst().operator()) >= precedence) {
            Waiting top = waiting.pop();
            last = new Expression.Binary(
                    top.operator(), top.left(), last, top.left().span().to(last.span()));
        }
    }

    private static int precedence(Operator operator) {
        return switch (operator) {
            case OR_ELSE -> 0;
            case OR -> 1;
            case AND -> 2;
            case EQUAL, NOT_EQUAL -> 3;
            case LESS, AT_MOST, GREATER, AT_LEAST -> 4;
            case ADD, SUBTRACT -> 5;
            case MULTIPLY, DIVIDE, REMAINDER -> 6;
        };
    }
}
