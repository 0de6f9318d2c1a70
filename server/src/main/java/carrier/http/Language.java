package carrier.http;

import carrier.check.Checker;
import carrier.deployment.Standard;
import carrier.http.library.RequestLibrary;
import carrier.http.library.ResponseLibrary;
import carrier.library.Library;
import carrier.library.Vocabulary;
import java.util.List;

/** The whole language, as a program that is served sees it. */
public final class Language {
    private Language() {}

    /** Every namespace of built-ins. */
    public static List<Library> libraries() {
        return vocabulary().libraries();
    }

    public static Checker checker() {
        return new Checker(vocabulary());
    }

    private static Vocabulary vocabulary() {
        return Standard.vocabulary().with(new RequestLibrary()).with(new ResponseLibrary());
    }
}
