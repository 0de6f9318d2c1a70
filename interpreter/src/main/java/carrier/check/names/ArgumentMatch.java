package carrier.check.names;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.syntax.Argument;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which parameter each argument is for: positional ones first, then named ones. */
public final class ArgumentMatch {
    private final String callee;
    private final List<String> parameters;
    private final Diagnostics diagnostics;
    private final Map<Integer, Expression> given = new LinkedHashMap<>();
    private final List<Expression> stray = new ArrayList<>();
    private int positional;

    /** Matches them, and reports each argument that is for no parameter. */
    public ArgumentMatch(String callee, List<String> parameters, List<Argument> arguments, Diagnostics diagnostics) {
        this.callee = callee;
        this.parameters = parameters;
        this.diagnostics = diagnostics;
        boolean named = false;
        for (Argument argument : arguments) {
            Name label = argument.label();
            int index = label == null ? positional(argument.value().span(), named) : labelled(label);
            named |= label != null;
            if (index < 0) {
                stray.add(argument.value());
            } else {
                given.put(index, argument.value());
                if (label == null) {
                    positional++;
                }
            }
        }
    }

    private int positional(Span span, boolean afterNamed) {
        if (afterNamed) {
            diagnostics.error(
                    "bad-argument",
                    span,
                    "a positional argument cannot follow a named one",
                    "name it too, or move it before the named ones");
            return -1;
        }
        if (given.size() < parameters.size()) {
            return given.size();
        }
        if (stray.isEmpty()) {
            diagnostics.error("bad-argument", span, "`" + callee + "` is given too many arguments", takes());
        }
        return -1;
    }

    private int labelled(Name label) {
        int index = parameters.indexOf(label.text());
        Expression first = given.get(index);
        if (first != null) {
            Symbols.duplicate(diagnostics, label, "given", first.span());
            return -1;
        }
        if (index < 0) {
            diagnostics.error(
                    "bad-argument",
                    label.span(),
                    "`" + callee + "` has no parameter `" + label.text() + "`",
                    labelHelp(label.text()));
        }
        return index;
    }

    private String labelHelp(String label) {
        if (callee.endsWith(".find") && parameters.contains("where") && label.equals("sort")) {
            String model = callee.substring(0, callee.lastIndexOf('.'));
            return "for the first row in an order, write `array.first(" + model + ".all(where, sort: …, limit: 1))`";
        }
        String guess = Suggestions.didYouMean(label, parameters);
        return guess != null ? guess : takes();
    }

    private String takes() {
        return parameters.isEmpty() ? "it takes none" : "it takes " + Suggestions.list(parameters);
    }

    /** Reports the required parameters that have no argument, unless a stray argument may have been meant for one. */
    public boolean require(List<String> required, Span call) {
        List<String> missing =
                required.stream().filter(name -> get(name) == null).toList();
        if (!missing.isEmpty() && stray.isEmpty()) {
            String noun = missing.size() == 1 ? "argument " : "arguments ";
            diagnostics.error(
                    "missing-argument",
                    call,
                    "`" + callee + "` needs the " + noun + Suggestions.list(missing),
                    takes());
        }
        return missing.isEmpty() && stray.isEmpty();
    }

    public @Nullable Expression get(String parameter) {
        return given.get(parameters.indexOf(parameter));
    }

    /** The arguments by the number of their parameter, in the order written. */
    public Map<Integer, Expression> given() {
        return given;
    }

    /** Whether the parameter has an argument that does not name it. */
    public boolean isPositional(String parameter) {
        return get(parameter) != null && parameters.indexOf(parameter) < positional;
    }

    public List<Expression> stray() {
        return stray;
    }
}
