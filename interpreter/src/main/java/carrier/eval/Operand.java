package carrier.eval;

import org.jspecify.annotations.Nullable;

/**
 * Evaluates a node's operand. In a service that has run varied code, the JVM inlines no call from one node to another,
 * so the commonest leaves are told by their class, which costs far less than the call.
 */
final class Operand {
    private Operand() {}

    static long integer(Node node, Frame frame) {
        if (node instanceof IntRead local) {
            return local.evaluateInt(frame);
        }
        if (node instanceof Constant constant) {
            return constant.evaluateInt(frame);
        }
        return node instanceof LocalPlusConstant sum ? sum.evaluateInt(frame) : node.evaluateInt(frame);
    }

    static double floating(Node node, Frame frame) {
        if (node instanceof FloatRead local) {
            return local.evaluateFloat(frame);
        }
        if (node instanceof FieldRead field) {
            return field.evaluateFloat(frame);
        }
        return node.evaluateFloat(frame);
    }

    static @Nullable Object object(Node node, Frame frame) {
        return node instanceof LocalRead local ? local.evaluate(frame) : node.evaluate(frame);
    }

    static boolean bool(Node node, Frame frame) {
        return node instanceof LocalInRange test ? test.evaluateBool(frame) : node.evaluateBool(frame);
    }
}
