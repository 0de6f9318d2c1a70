package carrier.syntax.parse;

import carrier.syntax.grammar.SimpleCharStream;
import java.io.EOFException;
import java.io.Reader;

/** Feeds a string to the generated lexer. Unlike the stream that it replaces, it knows its offsets and can jump. */
final class Characters extends SimpleCharStream {
    private final String text;
    private int start;
    private int position;

    Characters(String text) {
        super(Reader.nullReader());
        this.text = text;
    }

    int start() {
        return start;
    }

    int position() {
        return position;
    }

    void jumpTo(int offset) {
        position = offset;
    }

    @Override
    public char BeginToken() throws EOFException {
        start = position;
        return readChar();
    }

    @Override
    public char readChar() throws EOFException {
        if (position == text.length()) {
            throw new EOFException();
        }
        return text.charAt(position++);
    }

    @Override
    public void backup(int amount) {
        position -= amount;
    }

    @Override
    public String GetImage() {
        return text.substring(start, position);
    }
}
