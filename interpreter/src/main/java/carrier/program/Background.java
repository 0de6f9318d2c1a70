package carrier.program;

import carrier.types.RecordType;
import java.util.List;

/** The part of a program that runs apart from requests, and the events that set it off. */
public record Background(
        List<RecordType> events, List<Job> jobs, List<Schedule> schedules, List<Subscription> subscriptions) {}
