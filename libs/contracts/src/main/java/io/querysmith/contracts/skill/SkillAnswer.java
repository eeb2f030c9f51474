package io.querysmith.contracts.skill;

import org.jspecify.annotations.Nullable;

/** What a model answers, or is to answer: text for a query, and places otherwise. */
public record SkillAnswer(String text, @Nullable String reasoning, Places places) {}
