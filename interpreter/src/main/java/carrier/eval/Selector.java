package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks which arm of an {@code if} or a {@code match} runs, as a statement or as an expression. */
public abstract class Selector {
    private Selector() {}

    abstract int select(Frame frame);

    /** The statement that runs one of these arms. */
    public Step statement(List<Step> arms) {
        return new Branching(this, arms);
    }

    /** The expression that gives one of these arms. */
    public Node expression(List<Node> arms) {
        return new Choice(this, arms);
    }

    /** The first condition that holds; past the last, if none does. */
    public static Selector firstTrue(List<Node> conditions) {
        Node[] tests = conditions.toArray(Node[]::new);
        return new Selector() {
            @Override
            int select(Frame frame) {
                int arm = 0;
                while (arm < tests.length && !tests[arm].evaluateBool(frame)) {
                    arm++;
                }
                return arm;
            }

            @Override
            public Step statement(List<Step> arms) {
                return tests.length == 1 ? new If(tests[0], arms.get(0), arms.get(1)) : super.statement(arms);
            }

            @Override
            public Node expression(List<Node> arms) {
                Node chain = arms.get(tests.length);
                for (int i = tests.length - 1; i >= 0; i--) {
                    chain = new Conditional(tests[i], arms.get(i), chain);
                }
                return chain;
            }
        };
    }

    /** The arm of the subject's value; else {@code otherwise}, which is -1 where there is no {@code else}. */
    public static Selector byValue(Node subject, Map<@Nullable Object, Integer> arms, int otherwise, Span span) {
        Map<@Nullable Object, Integer> table = new HashMap<>(arms);
        return new Selector() {
            @Override
            int select(Frame frame) {
                return found(table, subject.evaluate(frame), otherwise, span);
            }
        };
    }

    /** A field of a variant, and the slot in which an arm finds it. */
    public record Binding(int field, int slot, Storage storage) {}

    /** As {@link #byValue}, for an enum whose variants have fields. It fills the slots that the arm binds. */
    public static Selector byVariant(
            Node subject, Map<@Nullable Object, Integer> arms, int otherwise, List<List<Binding>> bindings, Span span) {
        Map<@Nullable Object, Integer> table = new HashMap<>(arms);
        Binding[][] bound =
                bindings.stream().map(arm -> arm.toArray(Binding[]::new)).toArray(Binding[][]::new);
        return new Selector() {
            @Override
            int select(Frame frame) {
                RecordValue value = (RecordValue) subject.evaluate(frame);
                int arm = found(table, value == null ? null : value.get(0), otherwise, span);
                for (Binding binding : bound[arm]) {
                    binding.storage.set(
                            frame, binding.slot, Values.record(value).get(binding.field));
                }
                return arm;
            }
        };
    }

    private static int found(Map<@Nullable Object, Integer> table, @Nullable Object value, int otherwise, Span span) {
        int arm = table.getOrDefault(value, otherwise);
        if (arm < 0) {
            throw Failure.internal("No arm matches the stored variant `" + value + "`")
                    .at(span);
        }
        return arm;
    }
}
