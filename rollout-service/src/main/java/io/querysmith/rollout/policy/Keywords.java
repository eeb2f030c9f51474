package io.querysmith.rollout.policy;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The baseline that a person would try first: the question, less its stop words and question words. */
final class Keywords {
    private static final Pattern WORD = Pattern.compile("\\w+(?:[.'’]\\w+)*", Pattern.UNICODE_CHARACTER_CLASS);

    private static final Set<String> DROPPED = Set.of("""
            what which who whom whose when where why how what's how's where's who's many much
            a an the this that these those there it its it's i i'm me my we us our you your he she they them their
            am is are was were be been being do does did don't doesn't have has had
            can can't could may might must shall should will would
            and or but if then than so as not no yet
            about at by for from in into of on to with
            above across after against along among around before below between down during off out over
            through throughout under until up upon within without
            all any both each either few more most other own same some such too very just only also again once here
            while because his her him itself having doing respective respectively please""".split("\\s", -1));

    private Keywords() {}

    static String of(String question) {
        return WORD.matcher(question)
                .results()
                .map(MatchResult::group)
                .filter(word -> !DROPPED.contains(word.toLowerCase(Locale.ROOT).replace('’', '\'')))
                .collect(joining(" "));
    }
}
