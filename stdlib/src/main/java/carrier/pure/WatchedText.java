package carrier.pure;

import carrier.eval.Host;

/** Text that looks at the deadline while it is read, since matching takes its length times the pattern's size. */
record WatchedText(String text, Host host) implements CharSequence {
    private static final int STRIDE = 1_024;

    @Override
    public char charAt(int index) {
        if (index % STRIDE == STRIDE - 1) {
            host.checkDeadline();
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
