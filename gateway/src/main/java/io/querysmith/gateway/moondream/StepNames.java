package io.querysmith.gateway.moondream;

import io.querysmith.contracts.api.ListedModel;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.inference.ModelNaming;
import io.querysmith.gateway.stepwise.SavedSteps;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Moondream's names for saved steps. Its client puts the prefix there whatever the base model is. */
@Singleton
final class StepNames implements ModelNaming {
    static final String DEFAULT_MODEL = "moondream3-preview";

    private static final String PREFIX = DEFAULT_MODEL + "/";
    private static final Pattern NAME = Pattern.compile(Pattern.quote(PREFIX) + "(\\w+)@(\\d{1,9})");

    private final SavedSteps saved;

    StepNames(SavedSteps saved) {
        this.saved = saved;
    }

    @Override
    public Optional<String> resolve(String name) {
        if (!name.startsWith(PREFIX)) {
            return Optional.empty();
        }
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            throw ApiException.notFound(
                    "There is no model '%s'. A saved step is named %sFINETUNE_ID@STEP.".formatted(name, PREFIX));
        }
        return Optional.of(
                saved.get(parts.group(1), Integer.parseInt(parts.group(2))).model());
    }

    @Override
    public List<ListedModel> list() {
        return saved.all().stream()
                .map(step -> ListedModel.of(PREFIX + step.finetuneId() + "@" + step.step(), step.createdAt(), null))
                .toList();
    }
}
