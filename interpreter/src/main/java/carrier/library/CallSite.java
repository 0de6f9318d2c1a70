package carrier.library;

import carrier.diagnostic.Span;
import carrier.program.Obligation;
import carrier.program.View;
import carrier.syntax.Expression;
import carrier.types.Type;
import org.jspecify.annotations.Nullable;

/** One call of a built-in whose arguments have checked. Arguments are numbered as the parameters are. */
public interface CallSite {
    Span span();

    /** The number of parameters, counting each argument of one that takes the rest. */
    int size();

    /** The parameter's type for this call, with its variables and shape resolved. */
    Type type(int parameter);

    /** The result's type for this call. A variable that no argument fixes is what the place expects, else {@code Json}. */
    Type result();

    /** What an argument of the kind {@code VIEW_NAME} names, if one is given. */
    @Nullable
    View view();

    /** False for a call that stands as a statement. */
    boolean isResultUsed();

    boolean isGiven(int parameter);

    /** The argument's value if it is a literal, an array of literals or left to its default; else {@code null}. */
    @Nullable
    Object constant(int parameter);

    /** The argument as it is written, if it is given. */
    @Nullable
    Expression written(int parameter);

    /** Leaves something about this call for the linker to verify. */
    void oblige(Obligation obligation);

    /** Notes that the call may answer the request with this status: a redirect's or a problem's. */
    void answers(int status);

    /** Reports an error on an argument, or on the call if it is not given. */
    void error(int parameter, String code, String message, @Nullable String help);
}
