package carrier.cli;

import carrier.eval.Routine;
import carrier.logs.Log;
import carrier.project.FileNames;
import carrier.reload.Faults;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;

/** The entry point. It takes the machine's locale, zone and charset out of play, and runs one command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        TimeZone.setDefault(TimeZone.getTimeZone(ZoneOffset.UTC));
        Locale.setDefault(Locale.ROOT);
        FileNames.repairWorkingFolder();
        if (arguments.length > 0 && List.of("check", "test").contains(arguments[0])) {
            ShortRun.announce();
        }
        System.setOut(utf8(FileDescriptor.out));
        System.setErr(utf8(FileDescriptor.err));
        Terminal terminal = new Terminal(System.in, System.out, System.err, Log.isTerminal() ? System.console() : null);
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> terminal.notice(Faults.explain(failure)));
        CarrierCommand command = new CarrierCommand(terminal, ProcessText.variables());
        Runnable task = () -> System.exit(command.run(ProcessText.arguments(arguments)));
        // Settings are code, and need the stack that the language's limits allow for.
        new Thread(null, task, "carrier-main", Routine.STACK_BYTES).start();
    }

    private static PrintStream utf8(FileDescriptor descriptor) {
        return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
    }
}
