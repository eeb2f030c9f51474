package io.querysmith.engine.hub;

import io.querysmith.engine.ModelException;
import java.util.regex.Pattern;

/** A name such as {@code distilbert/distilgpt2}. Its form makes it safe in a URL and beneath a folder. */
public record ModelName(String value) {
    private static final String PART = "[A-Za-z0-9_][A-Za-z0-9_.-]{0,95}";
    private static final Pattern FORM = Pattern.compile(PART + "(/" + PART + ")?");

    public ModelName {
        // The hub forbids "--", which lets the cache use it in place of the slash.
        if (!FORM.matcher(value).matches() || value.contains("--")) {
            throw new ModelException(("'%s' is not a model name. Give a Hugging Face id, such as distilbert/distilgpt2,"
                            + " or the name of a folder under QUERYSMITH_HOME/models.")
                    .formatted(value));
        }
    }

    String cacheFolder() {
        return value.replace("/", "--");
    }

    @Override
    public String toString() {
        return value;
    }
}
