package carrier.events;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The latest events that someone in this process subscribes to, held once for all subscribers. Nothing is queued for
 * a subscriber: it asks for what follows its position, and one that has fallen out of the window reads the database.
 */
final class Window {
    private static final int PAGE_EVENTS = 200;

    private record Key(String tenant, String name) {}

    /** One tenant's events of one name. It holds all those after its floor. */
    private static final class Topic {
        final Set<Feed.Subscription> subscribers = new HashSet<>();
        final NavigableMap<Long, StoredEvent> events = new TreeMap<>();
        long floor;

        Topic(long floor) {
            this.floor = floor;
        }

        void forgetThrough(long position) {
            events.headMap(position, true).clear();
            floor = Math.max(floor, position);
        }
    }

    private final Map<Key, Topic> topics = new HashMap<>();
    private final Deque<StoredEvent> oldestFirst = new ArrayDeque<>();
    private final long capacity;
    private long weight;
    private long end;

    /** The capacity is in characters of payload. */
    Window(long capacity) {
        this.capacity = capacity;
    }

    /** The position up to which events have been read. */
    synchronized long end() {
        return end;
    }

    synchronized boolean isUnwatched() {
        return topics.isEmpty();
    }

    synchronized List<String> names() {
        return topics.keySet().stream().map(Key::name).distinct().toList();
    }

    /**
     * Tells whether it is the first, which moves the window to {@code head}: past all that nobody was there to hear, or
     * back if the database was restored.
     */
    synchronized boolean join(Feed.Subscription subscriber, long head) {
        boolean first = topics.isEmpty();
        if (first) {
            end = head;
        }
        for (Key key : keys(subscriber)) {
            topics.computeIfAbsent(key, absent -> new Topic(end)).subscribers.add(subscriber);
        }
        return first;
    }

    synchronized void leave(Feed.Subscription subscriber) {
        for (Key key : keys(subscriber)) {
            Topic topic = topics.get(key);
            if (topic != null && topic.subscribers.remove(subscriber) && topic.subscribers.isEmpty()) {
                topics.remove(key);
            }
        }
        if (topics.isEmpty()) {
            oldestFirst.clear();
            weight = 0;
        }
    }

    /** Takes in the page after a position, and gives the subscribers that have something to fetch. */
    synchronized List<Feed.Subscription> extend(long after, Page page) {
        if (after > end) {
            // A first subscriber moved the window back while the page was being read, and another round follows.
            return List.of();
        }
        Set<Topic> grown = new HashSet<>();
        for (StoredEvent event : page.events()) {
            Topic topic = topicOf(event);
            if (topic != null && event.position() > end) {
                grown.add(topic);
                keep(event, topic);
            }
        }
        end = Math.max(end, page.through());
        return grown.stream().flatMap(topic -> topic.subscribers.stream()).toList();
    }

    private void keep(StoredEvent event, Topic topic) {
        if (!event.hasPayload()) {
            // Its first subscriber came while the page was being read.
            topic.forgetThrough(event.position());
            return;
        }
        topic.events.put(event.position(), event);
        oldestFirst.add(event);
        weight += event.weight();
        while (weight > capacity && oldestFirst.size() > 1) {
            StoredEvent oldest = oldestFirst.remove();
            weight -= oldest.weight();
            Topic holder = topicOf(oldest);
            if (holder != null) {
                holder.forgetThrough(oldest.position());
            }
        }
    }

    /** The subscriber's events after a position, unless some of them are no longer here. */
    synchronized @Nullable Page after(Feed.Subscription subscriber, long position) {
        List<StoredEvent> events = new ArrayList<>();
        for (String name : subscriber.names()) {
            Topic topic = topics.get(new Key(subscriber.tenant(), name));
            if (topic == null || position < topic.floor) {
                return null;
            }
            Iterator<StoredEvent> later =
                    topic.events.tailMap(position, false).values().iterator();
            for (int taken = 0; taken < PAGE_EVENTS && later.hasNext(); taken++) {
                events.add(later.next());
            }
        }
        events.sort(Comparator.comparingLong(StoredEvent::position));
        return events.size() < PAGE_EVENTS
                ? new Page(events, Math.max(position, end))
                : new Page(
                        events.subList(0, PAGE_EVENTS),
                        events.get(PAGE_EVENTS - 1).position());
    }

    private @Nullable Topic topicOf(StoredEvent event) {
        return topics.get(new Key(event.tenant(), event.name()));
    }

    private static List<Key> keys(Feed.Subscription subscriber) {
        return subscriber.names().stream()
                .map(name -> new Key(subscriber.tenant(), name))
                .toList();
    }
}
