package io.querysmith.cli.data;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.search.Language;
import io.querysmith.search.language.Languages;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --language} option. */
public final class LanguageOption {
    @Option(
            names = "--language",
            paramLabel = "NAME",
            description = "The documents' language, such as german (default: told from their text).")
    @Nullable
    Language language;

    public @Nullable Language given() {
        return language;
    }

    public Language of(List<Page> pages) {
        return language == null ? Languages.of(pages) : language;
    }
}
