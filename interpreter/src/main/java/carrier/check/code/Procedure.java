package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.eval.Routine;
import carrier.program.TestBlock;
import carrier.types.Field;
import carrier.types.Type;
import carrier.types.Variant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A piece of code as the checker knows it: its signature, and what its body was found to do. */
public final class Procedure {
    /** What the code is, which decides what it may do. */
    public enum Kind {
        /** Pure, and without the environment or the program's functions. */
        DEFAULT,
        SETTING,
        FN,
        ACTION,
        HANDLER,
        /** A handler that runs whole in one transaction. */
        ATOMIC_HANDLER,
        /** The handler of a stream's messages, which has no response. */
        RECEIVER,
        MIDDLEWARE,
        /** The {@code where} of a stream: pure, but for the caller and the clock. */
        FILTER,
        JOB,
        TEST,
        /** A permission, a deadline's block or {@code init}: code that may change its instance. */
        MOVE,
        /** The expression of a party. */
        BINDING,
        /** The time of a deadline. */
        DUE;

        boolean hasSelf() {
            return this == MOVE || this == BINDING || this == DUE;
        }

        boolean isAtomic() {
            return this == ATOMIC_HANDLER || this == JOB || this == MOVE || this == BINDING;
        }

        boolean isHandler() {
            return this == HANDLER || this == ATOMIC_HANDLER || this == RECEIVER || this == MIDDLEWARE;
        }

        boolean isPure() {
            return this == DEFAULT || this == SETTING || this == FN || this == FILTER || this == DUE;
        }
    }

    /** The states that it can become, and the fields of {@code self} that it assigns. */
    public record Changes(Set<Variant> states, Set<String> fields) {}

    private final Changes changes = new Changes(new HashSet<>(), new HashSet<>());
    private final Kind kind;
    private final String name;
    private final List<Field> parameters;
    private final Type result;
    private final Span span;
    private final Routine routine;
    private final List<Use> uses = new ArrayList<>();
    private final List<Integer> ownStatuses = new ArrayList<>(0);
    private final List<Procedure> preludes = new ArrayList<>(0);
    private final List<TransactionBlock> transactions = new ArrayList<>();

    public Procedure(Kind kind, String name, List<Field> parameters, Type result, Span span) {
        this.kind = kind;
        this.name = name;
        this.parameters = parameters;
        this.result = result;
        this.span = span;
        this.routine = new Routine(name, span);
    }

    public Kind kind() {
        return kind;
    }

    /** Whether it runs only under test, and so may assert and drive the service. */
    boolean isTestCode() {
        return kind == Kind.TEST || TestBlock.isInFolder(span);
    }

    public String name() {
        return name;
    }

    public List<Field> parameters() {
        return parameters;
    }

    public Type result() {
        return result;
    }

    public Span span() {
        return span;
    }

    public Changes changes() {
        return changes;
    }

    public Routine routine() {
        return routine;
    }

    /** Its calls of actions and of built-ins that use the database, in the order written. */
    public List<Use> uses() {
        return uses;
    }

    void noteStatus(int status) {
        ownStatuses.add(status);
    }

    public List<Integer> redirects() {
        return statuses().stream().filter(status -> status < 400).toList();
    }

    /** The redirects and problems that it is known to answer with, itself or through the actions that it calls. */
    public List<Integer> statuses() {
        Set<Integer> statuses = new TreeSet<>();
        Set<Procedure> seen = new HashSet<>(Set.of(this));
        Deque<Procedure> next = new ArrayDeque<>(seen);
        while (!next.isEmpty()) {
            Procedure procedure = next.remove();
            statuses.addAll(procedure.ownStatuses);
            for (Use use : procedure.uses) {
                if (use.target() instanceof Use.Action action && seen.add(action.procedure())) {
                    next.add(action.procedure());
                }
            }
        }
        return List.copyOf(statuses);
    }

    TransactionBlock openTransaction() {
        TransactionBlock block = new TransactionBlock();
        transactions.add(block);
        return block;
    }

    public List<TransactionBlock> transactions() {
        return transactions;
    }

    /** What may run before it in its transaction: deadlines before a permission, and the parties' expressions before {@code init}. */
    public List<Procedure> preludes() {
        return preludes;
    }
}
