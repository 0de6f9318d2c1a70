package carrier.generate;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Glyphs;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.program.Program;
import carrier.program.Slot;
import carrier.project.Project;
import carrier.project.Rewrite;
import carrier.project.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Fills a project's slots one by one. The project checks after each, so what was filled stays if a later one fails. */
public final class Generator {
    private static final int CORRECTIONS = 3;
    private static final int MOST_ERRORS = 10;

    /** How many slots were filled, and how many are left. */
    public record Outcome(int filled, int left) {}

    /** Code in a slot's place, and the program that the project is with it. */
    private record Filling(Span code, Program program) {}

    private final Project project;
    private final boolean writes;
    private final Consumer<String> diffs;
    private final Consumer<String> notices;
    private TrialProject trial;
    private Program program;

    /**
     * Reads and checks the project.
     *
     * @throws Refusal if it has errors
     */
    public Generator(Project project, boolean writes, Consumer<String> diffs, Consumer<String> notices) {
        this.project = project;
        this.writes = writes;
        this.diffs = diffs;
        this.notices = notices;
        trial = TrialProject.read(project);
        Snapshot.Checked checked = trial.check();
        if (checked.program() == null) {
            throw new Refusal(Renderer.render(errors(checked))
                    + "\nAn answer can be checked only in a project with no errors; mend these first.");
        }
        program = checked.program();
    }

    public boolean hasSlots() {
        return !program.slots().isEmpty();
    }

    /** The project's files as they were last read. */
    public Snapshot snapshot() {
        return trial.service();
    }

    /** Throws a {@link Refusal} if the API fails, or a file cannot be written. */
    public Outcome run(MessagesApi api) {
        String system = Prompt.system();
        int filled = 0;
        int left = 0;
        while (left < program.slots().size()) {
            // Those that were left come first in the order, and each filled one is gone from the program.
            Slot slot = slots().get(left);
            notices.accept(Glyphs.printable(slot.span() + ": " + slot.description()));
            try {
                keep(slot, negotiate(api, system, slot));
                filled++;
            } catch (Rejection last) {
                notices.accept(String.valueOf(last.getMessage())
                        .strip()
                        .lines()
                        .map(Glyphs::printable)
                        .collect(Collectors.joining("\n")));
                left++;
            }
        }
        return new Outcome(filled, left);
    }

    private List<Slot> slots() {
        return program.slots().stream()
                .sorted(Comparator.comparing((Slot slot) -> slot.span().source().path())
                        .thenComparingInt(slot -> slot.span().start()))
                .toList();
    }

    private Filling negotiate(MessagesApi api, String system, Slot slot) throws Rejection {
        List<String> turns = new ArrayList<>(List.of(Prompt.of(program, slot)));
        for (int corrected = 0; ; corrected++) {
            MessagesApi.Reply reply = api.ask(system, turns);
            if (reply.ending() == MessagesApi.Ending.DECLINED) {
                throw new Rejection("The model declined to answer; reword the slot, or write the code by hand.");
            }
            try {
                return attempt(slot, reply);
            } catch (Rejection rejection) {
                if (corrected == CORRECTIONS) {
                    throw new Rejection("None of " + (CORRECTIONS + 1)
                            + " replies could be used. The last one's fault:\n" + rejection.getMessage());
                }
                // The API refuses an empty turn.
                turns.add(reply.text().isBlank() ? "(no text)" : reply.text());
                turns.add(String.valueOf(rejection.getMessage()).strip()
                        + "\n\nReply with the corrected expression alone.");
            }
        }
    }

    private Filling attempt(Slot slot, MessagesApi.Reply reply) throws Rejection {
        if (reply.ending() == MessagesApi.Ending.CUT_OFF) {
            throw new Rejection("The reply was cut off before its end; it must be shorter.");
        }
        Span code = Answer.read(reply.text()).replace(slot.span());
        Snapshot.Checked checked = trial.with(code.source()).check();
        if (checked.program() == null) {
            List<Diagnostic> errors = errors(checked);
            if (errors.stream().anyMatch(error -> error.code().equals("unchecked-sql"))) {
                // The scratch database has failed, which is no fault of the answer and nothing to tell the model.
                throw new Refusal(Renderer.render(errors));
            }
            throw new Rejection(
                    Prompt.correction(errors.stream().limit(MOST_ERRORS).toList(), code));
        }
        return new Filling(code, checked.program());
    }

    /** The diff comes first, so that an answer which cannot be written is not lost. */
    private void keep(Slot slot, Filling filling) {
        Source changed = filling.code().source();
        diffs.accept(Diff.of(slot.span(), filling.code()));
        program = filling.program();
        if (!writes) {
            trial = trial.with(changed);
            return;
        }
        TrialProject present = TrialProject.read(project);
        if (!present.equals(trial)) {
            Program rechecked = present.with(changed).check().program();
            if (rechecked == null) {
                throw changedMeanwhile("The project");
            }
            program = rechecked;
        }
        Source old = slot.span().source();
        Rewrite.apply(project, old, changed, () -> changedMeanwhile(old.path()));
        trial = TrialProject.read(project);
    }

    private static List<Diagnostic> errors(Snapshot.Checked checked) {
        return checked.diagnostics().stream().filter(Diagnostic::isError).toList();
    }

    private static Refusal changedMeanwhile(String what) {
        return new Refusal(
                what + " changed while the answer was awaited, so it is not written; run `carrier generate` again.");
    }
}
