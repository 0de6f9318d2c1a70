package carrier.schema.change;

import carrier.schema.layout.Rule;
import carrier.schema.layout.Table;
import carrier.schema.layout.TableColumn;
import java.util.List;
import java.util.stream.Collectors;

/** Says what steps do, for the comments of a migration file and for a list of differences. */
public final class StepText {
    private static final int MOST_LISTED = 6;

    private StepText() {}

    /** The first steps as one clause. A new table stands for its rules. */
    public static String summary(List<Step> steps) {
        List<String> phrases = steps.stream()
                .filter(step -> !(step instanceof Step.AddRule addition && creates(steps, addition.table())))
                .map(StepText::of)
                .distinct()
                .toList();
        String listed = phrases.stream().limit(MOST_LISTED).collect(Collectors.joining("; "));
        return phrases.size() > MOST_LISTED ? listed + "; and " + (phrases.size() - MOST_LISTED) + " more" : listed;
    }

    public static boolean creates(List<Step> steps, Table table) {
        return steps.contains(new Step.CreateTable(table));
    }

    /** A step as an order, in lower case. */
    public static String of(Step step) {
        String subject = subjectOf(step);
        if (step instanceof Step.CreateTable) {
            return "create the table of " + subject;
        } else if (step instanceof Step.RenameTable rename) {
            return "rename table " + rename.table().name() + " to " + rename.name();
        } else if (step instanceof Step.AddColumn) {
            return "add " + subject;
        } else if (step instanceof Step.RenameColumn rename) {
            return "rename " + subject + " to `" + rename.name() + "`";
        } else if (step instanceof Step.AlterColumn change) {
            return of(change);
        } else if (step instanceof Step.SoftDelete soft) {
            return (soft.starts() ? "start" : "stop") + " marking deleted rows with " + subject;
        } else if (step instanceof Step.AddRule addition) {
            return "add " + kindOf(addition.rule()) + " of " + subject;
        } else if (step instanceof Step.RenameRule rename) {
            return "rename " + kindOf(rename.rule()) + " of " + subject;
        } else if (step instanceof Step.DropRule drop) {
            return "remove " + kindOf(drop.rule()) + " of " + subject;
        }
        return "drop " + subject + " with its data";
    }

    /** Row security concerns a whole model, whichever columns it reads. */
    private static String subjectOf(Step step) {
        if (step instanceof Step.AddRule addition && addition.rule() instanceof Rule.Security) {
            return addition.table().describe();
        }
        return step instanceof Step.DropRule drop && drop.rule() instanceof Rule.Security
                ? drop.table().describe()
                : step.subject();
    }

    private static String of(Step.AlterColumn change) {
        TableColumn from = change.from();
        TableColumn to = change.to();
        if (change.changesType()) {
            return "change " + change.subject() + " from " + from.sqlType() + " to " + to.sqlType();
        }
        if (from.nullable() != to.nullable()) {
            return "make " + change.subject() + (to.nullable() ? " optional" : " required");
        }
        return "change the " + (from.shape().equals(to.shape()) ? "default" : "stored shape") + " of "
                + change.subject();
    }

    private static String kindOf(Rule rule) {
        if (rule instanceof Rule.Index index) {
            return index.method() == Rule.Method.UNIQUE ? "a unique rule" : "an index";
        } else if (rule instanceof Rule.PrimaryKey) {
            return "the primary key";
        } else if (rule instanceof Rule.ForeignKey) {
            return "the foreign key";
        } else if (rule instanceof Rule.Enforcement) {
            return "the row security";
        } else if (rule instanceof Rule.Policies || rule instanceof Rule.Readers) {
            return "the policy";
        } else if (rule instanceof Rule.FixedOwner) {
            return "the owner's trigger";
        } else if (rule instanceof Rule.Finder) {
            return "a lookup function";
        }
        return rule instanceof Rule.Variants ? "the list of variants" : "a constraint";
    }
}
