package carrier.mail;

import carrier.fuzz.Seeds;
import carrier.fuzz.UrlFuzz;
import java.util.stream.Stream;

/** {@code SMTP_URL}. */
public final class SmtpUrlFuzz extends UrlFuzz {
    public SmtpUrlFuzz() {
        super("smtp://");
    }

    @Override
    public Stream<String> seeds() {
        return Seeds.literals("SmtpTest");
    }

    @Override
    protected Read read(String text) {
        SmtpUrl url = SmtpUrl.parse(text);
        return new Read(url.password(), url + " " + url.host() + " " + url.user());
    }
}
