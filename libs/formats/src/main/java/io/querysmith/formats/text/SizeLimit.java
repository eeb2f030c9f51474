package io.querysmith.formats.text;

import io.querysmith.contracts.InvalidInputException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Refuses a file that is too large to hold in memory, as soon as that much has been read. */
public final class SizeLimit extends ProxyInputStream {
    private final String name;
    private long bytes;

    public SizeLimit(InputStream input, String name) {
        super(input);
        this.name = name;
    }

    @Override
    protected void afterRead(int count) {
        bytes += Math.max(0, count);
        if (bytes > InputLimits.TABLE_BYTES) {
            throw new InvalidInputException("%s is larger than %s. Split it, or save it as JSONL."
                    .formatted(name, InputLimits.shown(InputLimits.TABLE_BYTES)));
        }
    }
}
