package carrier.model;

import carrier.diagnostic.Suggestions;
import carrier.library.CallSite;
import carrier.library.Parameter;
import carrier.model.query.Choice;
import carrier.program.Model;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.RecordValue;

/** The parameters that several model calls share, and the check of their literals. */
final class Signatures {
    static final Parameter SCOPE = Parameter.optional("scope", Scalar.STRING, "active");

    private Signatures() {}

    static Parameter id(Model model) {
        return Parameter.required("id", model.key().field().type());
    }

    static Parameter where(Model model) {
        return Parameter.required("where", RecordType.EMPTY).shaped(new WhereShape(model));
    }

    static Parameter whereOrAll(Model model) {
        return Parameter.optional("where", RecordType.EMPTY, RecordValue.EMPTY).shaped(new WhereShape(model));
    }

    /** Reports an argument that is a literal and none of the choice's words. */
    static void check(CallSite site, int parameter, Choice<?> choice) {
        if (site.constant(parameter) instanceof String word
                && !choice.meanings().containsKey(word)) {
            site.error(
                    parameter,
                    "invalid-argument",
                    "`" + choice.parameter() + "` cannot be `" + word + "`",
                    Suggestions.help(word, choice.meanings().keySet(), "it takes one of"));
        }
    }
}
