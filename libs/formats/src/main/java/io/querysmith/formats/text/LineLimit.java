package io.querysmith.formats.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Refuses a line that is too long to hold in memory, before it is held. */
final class LineLimit extends FilterInputStream {

    private final String name;
    private int line = 1;
    private int length;

    LineLimit(InputStream input, String name) {
        super(input);
        this.name = name;
    }

    @Override
    public int read() throws IOException {
        int next = in.read();
        count(next);
        return next;
    }

    @Override
    public int read(byte[] buffer, int offset, int most) throws IOException {
        int read = in.read(buffer, offset, most);
        for (int place = 0; place < read; place++) {
            count(buffer[offset + place]);
        }
        return read;
    }

    private void count(int next) {
        if (next == '\n') {
            line++;
            length = 0;
        } else if (++length > InputLimits.LINE_BYTES) {
            throw new Location(name, line)
                    .problem("this line is longer than %s. Shorten or remove it."
                            .formatted(InputLimits.shown(InputLimits.LINE_BYTES)));
        }
    }
}
