package io.querysmith.trainer.openai;

import io.querysmith.contracts.chat.Tool;
import io.querysmith.engine.chat.ReplyForms;
import io.querysmith.engine.grammar.GrammarException;
import io.querysmith.engine.grammar.JsonRules;
import io.querysmith.engine.grammar.JsonSchema;
import io.querysmith.engine.grammar.Rule;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.GrammarGuides;
import io.querysmith.engine.sampling.Guide;
import io.querysmith.engine.sampling.ReasoningGuide;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.kit.fault.Faults;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Works out how a chat's reply is held to a forced call, a response format and a budget for reasoning. */
record ReplyShape(LanguageModel base, ReplyForms forms, ToolChoice choice) {
    /** An answer whose beginning is certain, and so need not be sampled. */
    private record Answer(String opening, Rule rest) {}

    Turn.Steering steering(Optional<Rule> format, OptionalInt budget) {
        Optional<Answer> answer = choice.forced() ? Optional.of(call()) : format.map(this::formattedOrCall);
        int tokens = budget.orElse(0);
        if (tokens == 0) {
            return answer.map(each -> opened(forms.withoutThought() + each.opening(), following(each.rest()), true))
                    .orElse(Turn.Steering.NONE);
        }
        if (tokens == ReasoningOptions.UNLIMITED && answer.isEmpty()) {
            return Turn.Steering.NONE;
        }
        ReplyForms.Thought thought = forms.thought()
                .orElseThrow(() ->
                        BadRequest.invalid("reasoning_effort", "none, since this model's template has no reasoning"));
        Rule space = Rule.literal("\n").repeated(0, 2);
        Supplier<Guide> afterwards = answer.map(
                        each -> following(Rule.sequence(space, Rule.literal(each.opening()), each.rest())))
                .orElse(SamplingRequest.UNGUIDED);
        return opened(
                thought.opening(),
                ReasoningGuide.before(afterwards, base, thought.closing(), tokens),
                answer.isPresent());
    }

    private Answer formattedOrCall(Rule format) {
        if (choice.offered().isEmpty()) {
            return new Answer("", format);
        }
        Answer call = call();
        return new Answer("", Rule.choice(format, Rule.sequence(Rule.literal(call.opening()), call.rest())));
    }

    private Answer call() {
        ReplyForms.Call form = forms.call();
        List<Tool.Definition> tools =
                choice.offered().stream().map(Tool::function).toList();
        // A name is written into the reply as it is, so it must neither need escapes nor spell a control token.
        BadRequest.require(
                tools.stream().allMatch(tool -> tool.name().matches("(?U)[\\w.:/ -]+")),
                "tools",
                "named with letters, digits and _ . : / - for a call to be forced");
        if (tools.size() == 1) {
            return new Answer(form.opening(tools.getFirst().name()), afterName(tools.getFirst(), form));
        }
        return new Answer(
                form.beforeName(),
                Rule.choice(tools.stream()
                        .map(tool -> Rule.sequence(
                                Rule.literal(tool.name() + form.beforeArguments()), afterName(tool, form)))
                        .toList()));
    }

    private static Rule afterName(Tool.Definition tool, ReplyForms.Call form) {
        try {
            Rule arguments =
                    tool.parameters().isEmpty() ? JsonRules.OBJECT : JsonSchema.asFarAsPossible(tool.parameters());
            return Rule.sequence(JsonRules.SPACE, arguments, Rule.literal(form.closing()));
        } catch (GrammarException e) {
            throw new BadRequest(
                    "invalid_value",
                    "tools",
                    "In the parameters of '%s': %s".formatted(tool.name(), Faults.describe(e)));
        }
    }

    private Supplier<Guide> following(Rule rule) {
        return new GrammarGuides(base, rule, base.tokenizer().chat().endTokens());
    }

    private Turn.Steering opened(String opening, Supplier<Guide> guide, boolean shaped) {
        return new Turn.Steering(opening, base.tokenizer().chat().encode(opening), guide, shaped);
    }
}
