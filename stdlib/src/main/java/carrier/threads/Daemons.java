package carrier.threads;

import carrier.eval.Routine;
import java.util.concurrent.ThreadFactory;

/** Makes threads that do not keep the process alive. None of them is started yet. */
public final class Daemons {
    private Daemons() {}

    public static Thread of(String name, Runnable task) {
        return daemon(new Thread(task, name));
    }

    /** For threads that run a program's code, whose deepest calls need a larger stack. */
    public static ThreadFactory forCode(String name) {
        return task -> daemon(new Thread(null, task, name, Routine.STACK_BYTES));
    }

    private static Thread daemon(Thread thread) {
        thread.setDaemon(true);
        return thread;
    }
}
