package carrier.program;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The path of an endpoint, such as {@code /trips/{id}/seats}. The root has no segments. */
public record PathTemplate(List<Segment> segments) {
    /** Literal text, which is compared with a request's decoded segment, or the name of a parameter. */
    public record Segment(String text, boolean parameter) {}

    public PathTemplate literal(String text) {
        return then(new Segment(text, false));
    }

    public PathTemplate parameter(String name) {
        return then(new Segment(name, true));
    }

    public List<String> parameters() {
        return segments.stream().filter(Segment::parameter).map(Segment::text).toList();
    }

    /** The path with its parameters unnamed. Two paths of one shape match the same requests. */
    public String shape() {
        return segments.stream().map(s -> s.parameter ? "{}" : s.text).collect(Collectors.joining("/", "/", ""));
    }

    private PathTemplate then(Segment segment) {
        return new PathTemplate(
                Stream.concat(segments.stream(), Stream.of(segment)).toList());
    }

    @Override
    public String toString() {
        return segments.stream()
                .map(s -> s.parameter ? "{" + s.text + "}" : s.text)
                .collect(Collectors.joining("/", "/", ""));
    }
}
