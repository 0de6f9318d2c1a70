package carrier.sql;

import carrier.database.ResultColumn;
import carrier.database.Work;
import carrier.diagnostic.Diagnostic;
import carrier.sqlsyntax.Passage;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts one call's statement to PostgreSQL without running it. Where the arguments' own types do not fit, as a
 * {@code bigint} does not in {@code left(name, $1)}, it looks for related ones that do.
 */
final class Preparation {
    /** No such function or operator, more than one, a mismatch of types, no cast, or no type to be found. */
    private static final Set<String> ABOUT_TYPES = Set.of("42883", "42725", "42804", "42846", "42P18", "22P02");

    /** Planning works out constant expressions too, and what goes wrong in those is a matter for run time. */
    private static final Set<String> SURE_TO_FAIL = Set.of("42", "0A", "55");

    private static final String NOT_PERMITTED = "42501";
    private static final int MOST_TRIALS = 100;

    /** What PostgreSQL said to one choice of forms. */
    record Trial(
            List<Integer> forms,
            Template template,
            List<ResultColumn> columns,
            @Nullable Objection objection) {
        boolean failedOnTypes() {
            return objection != null && ABOUT_TYPES.contains(objection.state());
        }
    }

    private final Work work;
    private final Passage passage;
    private final List<Argument> arguments;

    Preparation(Work work, Passage passage, List<Type> types) {
        this.work = work;
        this.passage = passage;
        this.arguments = types.stream().map(Argument::of).toList();
    }

    /** The trial that PostgreSQL accepts, or else the one that says best what is wrong. */
    Trial best() {
        Trial own = attempt(Collections.nCopies(arguments.size(), 0));
        if (!own.failedOnTypes()) {
            return own;
        }
        Trial telling = own;
        for (List<Integer> forms : alternatives(own.forms())) {
            Trial trial = attempt(forms);
            if (trial.objection() == null) {
                return widened(trial);
            }
            if (telling.failedOnTypes() && !trial.failedOnTypes()) {
                telling = trial;
            }
        }
        return telling;
    }

    /** The error in a trial. Rights are only checked on a plan, so an accepted statement is planned as well. */
    @Nullable
    Diagnostic fault(Trial trial) {
        Rendering rendering = trial.template().rendering();
        if (trial.objection() != null) {
            return explained(trial.objection()).in(rendering, passage.span());
        }
        Objection planned =
                Objection.to(work, () -> work.execute(trial.template().blank("explain ")));
        if (planned == null || !SURE_TO_FAIL.contains(planned.state().substring(0, 2))) {
            return null;
        }
        String subject = planned.message().substring(planned.message().lastIndexOf(' ') + 1);
        return explained(new Objection(planned.state(), planned.message(), planned.hint(), 0))
                .in(rendering, passage.spanOfName(subject));
    }

    private static Objection explained(Objection objection) {
        if (!objection.state().equals(NOT_PERMITTED)) {
            return objection;
        }
        return objection.withHint(
                objection.message().contains("for view ")
                        ? "a view may be read only if it keeps to the policies; move it to `sql/*.sql`, or make it"
                                + " `with (security_invoker)`"
                        : "SQL may use the tables in `public` and what `sql/*.sql` makes, and may read"
                                + " `carrier.users`, `carrier.audit_log`, `carrier.events` and `carrier.jobs`;"
                                + " `system` does not change that");
    }

    /** Every choice in which arguments of one kind have the same form, then each that changes a single argument. */
    private List<List<Integer>> alternatives(List<Integer> own) {
        List<List<Integer>> choices = new ArrayList<>(List.of(own));
        for (List<String> kind :
                arguments.stream().map(Argument::forms).distinct().toList()) {
            int[] members = IntStream.range(0, arguments.size())
                    .filter(index -> arguments.get(index).forms().equals(kind))
                    .toArray();
            for (List<Integer> earlier : choices.stream().limit(MOST_TRIALS).toList()) {
                IntStream.range(1, kind.size()).forEach(form -> choices.add(with(earlier, form, members)));
            }
        }
        for (int index = 0; index < arguments.size(); index++) {
            for (int form = 1; form < arguments.get(index).forms().size(); form++) {
                choices.add(with(own, form, index));
            }
        }
        return choices.stream().distinct().skip(1).limit(MOST_TRIALS).toList();
    }

    /** Gives each argument the best form that still fits, so that none is narrowed for another's sake. */
    private Trial widened(Trial accepted) {
        Trial best = accepted;
        for (int index = 0; index < arguments.size(); index++) {
            for (int form = 0; form < best.forms().get(index); form++) {
                Trial trial = attempt(with(best.forms(), form, index));
                best = trial.objection() == null ? trial : best;
            }
        }
        return best;
    }

    private static List<Integer> with(List<Integer> forms, int form, int... indexes) {
        List<Integer> changed = new ArrayList<>(forms);
        IntStream.of(indexes).forEach(index -> changed.set(index, form));
        return changed;
    }

    private Trial attempt(List<Integer> forms) {
        Template template = new Template(passage, arguments, forms);
        List<ResultColumn> columns = new ArrayList<>();
        Objection objection = Objection.to(work, () -> columns.addAll(work.describe(template.blank(""))));
        return new Trial(forms, template, columns, objection);
    }
}
