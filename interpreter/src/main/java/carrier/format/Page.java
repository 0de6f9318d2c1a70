package carrier.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes placed pieces as text. The comments that end neighbouring lines of one level start in one column. */
final class Page {
    private static final String INDENT = "  ";

    private Page() {}

    private static final class Line {
        final Piece first;
        final String lineEnding;
        final StringBuilder code;
        String comment = "";

        Line(Piece first, String lineEnding) {
            this.first = first;
            this.lineEnding = lineEnding;
            this.code = new StringBuilder(INDENT.repeat(first.indent));
            append(first);
        }

        void append(Piece piece) {
            code.append(piece.isComment() ? comment(piece.text) : piece.text);
        }

        /** A margin of stars moves with the line on which the comment opens. Other margins are the author's. */
        private String comment(String text) {
            List<String> lines = text.lines().map(String::stripTrailing).toList();
            List<String> further = lines.subList(1, lines.size());
            boolean starred = further.stream().allMatch(line -> line.strip().startsWith("*"));
            String margin = INDENT.repeat(first.indent) + " ";
            return further.stream()
                    .map(line -> lineEnding + (starred ? margin + line.strip() : line))
                    .collect(Collectors.joining("", lines.get(0), ""));
        }

        int width() {
            return code.codePointCount(0, code.length());
        }

        /** A string or a comment may run over several lines, and then has no one width. */
        boolean aligns() {
            return !comment.isEmpty() && code.indexOf("\n") < 0;
        }

        boolean alignsWith(Line above) {
            return aligns() && above.aligns() && first.breaks == 1 && first.indent == above.first.indent;
        }
    }

    static String write(List<Piece> pieces, String lineEnding) {
        List<Line> lines = lines(pieces, lineEnding);
        StringBuilder text = new StringBuilder();
        int start = 0;
        for (int end = 1; end <= lines.size(); end++) {
            if (end == lines.size() || !lines.get(end).alignsWith(lines.get(end - 1))) {
                writeAligned(lines.subList(start, end), lineEnding, text);
                start = end;
            }
        }
        return text.toString();
    }

    private static List<Line> lines(List<Piece> pieces, String lineEnding) {
        List<Line> lines = new ArrayList<>();
        for (Piece piece : pieces) {
            if (piece.startsLine()) {
                lines.add(new Line(piece, lineEnding));
            } else if (piece.isLineComment()) {
                lines.get(lines.size() - 1).comment = piece.text;
            } else {
                Line line = lines.get(lines.size() - 1);
                line.code.append(piece.gap);
                line.append(piece);
            }
        }
        return lines;
    }

    private static void writeAligned(List<Line> lines, String lineEnding, StringBuilder text) {
        int column = lines.stream().mapToInt(Line::width).max().orElseThrow() + 1;
        for (Line line : lines) {
            text.append(lineEnding.repeat(line.first.breaks - 1)).append(line.code);
            if (!line.comment.isEmpty()) {
                text.append(" ".repeat(column - line.width())).append(line.comment);
            }
            text.append(lineEnding);
        }
    }
}
