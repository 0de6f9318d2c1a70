package carrier.manifest;

import carrier.program.Client;
import carrier.program.Job;
import carrier.program.Schedule;
import carrier.program.Subscription;

/** The manifest's entries for jobs, what runs them, and clients. */
final class BackgroundEntries {
    private BackgroundEntries() {}

    static Entry job(Job job) {
        return Entry.declared(job.name(), job.intent(), job.span())
                .with("payload", TypeEntries.spell(job.payload()))
                .with("attempts", job.attempts())
                .with("timeout_seconds", job.timeout().toSeconds());
    }

    static Entry schedule(Schedule schedule) {
        return Entry.declared(schedule.job().name(), schedule.intent(), schedule.span())
                .with("cron", schedule.cron())
                .with("zone", schedule.zone().getId())
                .with("job", schedule.job().name());
    }

    static Entry subscription(Subscription subscription) {
        return new Entry()
                .with("event", subscription.event().name())
                .with("job", subscription.job().name())
                .at(subscription.span());
    }

    static Entry client(Client client) {
        return Entry.declared(client.name(), client.intent(), client.span())
                .with(
                        "headers",
                        client.headers().byName().keySet().stream().sorted().toList());
    }
}
