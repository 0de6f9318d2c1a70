package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.diagnostic.Suggestions;
import carrier.program.Column;
import carrier.syntax.Declaration;
import carrier.syntax.Name;
import carrier.types.RecordType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks up the models and columns that declarations name, and reports those that are not there. */
final class ModelNames {
    private ModelNames() {}

    /** The model of a crud or a policy. A protocol's table can have neither. */
    static Declaration.@Nullable Model findPlain(Name name, Globals globals) {
        Declaration.Model model = find(name, globals);
        if (!globals.symbols().isProtocol(model)) {
            return model;
        }
        globals.diagnostics()
                .error(
                        "unknown-model",
                        name.span(),
                        "`" + name.text() + "` is a protocol, not a model",
                        "its parties and permissions say who may do what; serve it with `at`");
        return null;
    }

    static Declaration.@Nullable Model find(Name name, Globals globals) {
        Declaration declaration = globals.symbols().use(name, Declaration.Model.class);
        if (declaration instanceof Declaration.Model model) {
            return model;
        }
        if (!(declaration instanceof Declaration.Broken)) {
            String guess = declaration instanceof Declaration.NamedType
                    ? "it is a `type`, which is not stored; declare it with `model`"
                    : Suggestions.didYouMean(name.text(), globals.symbols().names(Declaration.Model.class));
            globals.diagnostics()
                    .error(
                            "unknown-model",
                            name.span(),
                            "there is no model `" + name.text() + "`",
                            guess != null ? guess : "declare it with `model " + name.text() + " { id: UUID … }`");
        }
        return null;
    }

    static @Nullable Column column(@Nullable Name name, RecordType model, List<Column> columns, Globals globals) {
        if (name != null) {
            globals.lookups().field(name, model);
        }
        int index = name == null ? -1 : model.indexOf(name.text());
        if (name != null && index < 0 && !globals.types().records().isDamaged(model)) {
            globals.diagnostics()
                    .error(
                            "unknown-field",
                            name.span(),
                            "`" + model + "` has no field `" + name.text() + "`",
                            Suggestions.help(name.text(), model.fieldNames(), "its fields are"));
        }
        return index < 0 ? null : columns.get(index);
    }
}
