package carrier.bench.harness;

import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Each ratio that has a target, as a bar from 1 on a logarithmic axis, with a mark at the target. */
final class Chart {
    private static final int WIDTH = 760;
    private static final int LEFT = 250;
    private static final int RIGHT = 640;
    private static final int TOP = 58;
    private static final int LINE = 22;

    private final StringBuilder svg = new StringBuilder();

    // The ends of the axis, as powers of two.
    private int low = -1;
    private int high = 2;

    private Chart() {}

    static String svg(List<Result> results) {
        return new Chart()
                .draw(results.stream()
                        .flatMap(result -> result.ratios().stream())
                        .filter(ratio -> ratio.target() != null)
                        .toList());
    }

    private String draw(List<Result.Ratio> ratios) {
        for (Result.Ratio ratio : ratios) {
            low = Math.min(low, (int) Math.floor(log2(ratio.median())));
            high = Math.max(high, (int) Math.ceil(log2(ratio.median())));
        }
        int bottom = TOP + ratios.size() * LINE;
        svg.append(String.format(
                Locale.ROOT,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' font-family='sans-serif' font-size='13'>\n",
                WIDTH,
                bottom + 32));
        box(0, 0, WIDTH, bottom + 32, "#fff");
        text(16, 24, "font-weight='bold'", "Carrier against its peers: above 1, Carrier is better");
        text(16, 43, "fill='#555'", "A black mark is the target. Blue meets it, and orange falls short.");
        for (int power = low; power <= high; power++) {
            double tick = Math.pow(2, power);
            box(x(tick) - 0.5, TOP, 1, bottom - TOP, power == 0 ? "#777" : "#ddd");
            text(
                    x(tick),
                    bottom + 18,
                    "text-anchor='middle' fill='#555'",
                    (power < 0 ? "1/" : "") + (1 << Math.abs(power)));
        }
        for (int line = 0; line < ratios.size(); line++) {
            Result.Ratio ratio = ratios.get(line);
            if (line == 0 || !ratios.get(line - 1).row().equals(ratio.row())) {
                text(16, TOP + line * LINE + 15, "font-weight='bold'", ratio.row());
            }
            bar(ratio, TOP + line * LINE);
        }
        return svg.append("</svg>\n").toString();
    }

    private void bar(Result.Ratio ratio, int y) {
        double target = Objects.requireNonNull(ratio.target());
        double end = x(ratio.median());
        text(LEFT - 10, y + 15, "text-anchor='end'", ratio.peer());
        box(
                Math.min(x(1), end),
                y + 5,
                Math.max(1, Math.abs(end - x(1))),
                12,
                ratio.fallsShort() ? "#e07b1a" : "#3274b8");
        box(x(target) - 1, y + 2, 2, 18, "#000");
        text(RIGHT + 46, y + 15, "text-anchor='end'", String.format(Locale.ROOT, "%.2f", ratio.median()));
        text(RIGHT + 52, y + 15, "fill='#555'", "of " + target);
    }

    private void box(double x, int y, double width, int height, String colour) {
        svg.append(String.format(
                Locale.ROOT,
                "<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'/>\n",
                x,
                y,
                width,
                height,
                colour));
    }

    private void text(double x, int y, String style, String words) {
        svg.append(String.format(Locale.ROOT, "<text x='%.1f' y='%d' %s>%s</text>\n", x, y, style, words));
    }

    private double x(double ratio) {
        return LEFT + (RIGHT - LEFT) * (log2(ratio) - low) / (high - low);
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
