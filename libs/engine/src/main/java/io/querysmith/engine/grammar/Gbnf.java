package io.querysmith.engine.grammar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a grammar in GBNF, the notation of llama.cpp and Fireworks. */
public final class Gbnf {
    private static final int MOST_DEPTH = 64;
    private static final Pattern SPACE = Pattern.compile("(?:\\s++|#[^\\n]*+)*+");
    private static final Pattern HEAD = Pattern.compile("([\\w-]++)\\s*+::=");
    private static final Pattern NAME = Pattern.compile("[\\w-]++(?!\\s*+::=)");
    private static final Pattern COUNT = Pattern.compile("\\{ *(\\d{1,6}) *(, *(\\d{1,6})? *)?}");
    private static final Pattern CODE = Pattern.compile("\\\\(x\\p{XDigit}{2}|u\\p{XDigit}{4}|U000\\p{XDigit}{5})");

    private final String source;
    private final Map<String, Rule> rules = new HashMap<>();
    private final Set<String> defined = new HashSet<>();
    private int place;

    private Gbnf(String source) {
        this.source = source;
    }

    /** Returns the rule {@code root}, or says in a {@link GrammarException} what is wrong. */
    public static Rule read(String source) {
        return new Gbnf(source).grammar();
    }

    private Rule grammar() {
        Rule root = named("root");
        for (skip(SPACE); place < source.length(); ) {
            String name =
                    skip(HEAD).orElseThrow(() -> expected("a name and '::='")).group(1);
            if (!defined.add(name)) {
                throw new GrammarException("The rule '%s' is defined twice.".formatted(name));
            }
            named(name).define(alternatives(0));
        }
        rules.forEach(this::check);
        return root;
    }

    private void check(String name, Rule rule) {
        if (!defined.contains(name)) {
            throw new GrammarException("The rule '%s' is not defined.".formatted(name));
        }
        // A rule that begins with itself is refused now, and not when a model gets there.
        var _ = new Automaton(rule);
    }

    private Rule alternatives(int depth) {
        if (depth > MOST_DEPTH) {
            throw expected("at most %d open brackets".formatted(MOST_DEPTH));
        }
        List<Rule> options = new ArrayList<>();
        do {
            List<Rule> parts = new ArrayList<>();
            for (Optional<Rule> next = atom(depth); next.isPresent(); next = atom(depth)) {
                parts.add(repeated(next.get()));
            }
            options.add(Rule.sequence(parts));
        } while (take('|'));
        return Rule.choice(options);
    }

    private Optional<Rule> atom(int depth) {
        skip(SPACE);
        if (take('"')) {
            return Optional.of(literal());
        }
        if (take('[')) {
            return Optional.of(characterClass());
        }
        if (take('.')) {
            return Optional.of(Ranges.characterOutside(List.of()));
        }
        if (take('(')) {
            Rule group = alternatives(depth + 1);
            if (!take(')')) {
                throw expected("')'");
            }
            return Optional.of(group);
        }
        return skip(NAME).map(name -> named(name.group()));
    }

    private Rule repeated(Rule atom) {
        skip(SPACE);
        if (take('?')) {
            return atom.optional();
        }
        if (take('*')) {
            return atom.repeated(0, Rule.UNBOUNDED);
        }
        if (take('+')) {
            return atom.repeated(1, Rule.UNBOUNDED);
        }
        return skip(COUNT).map(count -> counted(atom, count)).orElse(atom);
    }

    private Rule counted(Rule atom, Matcher count) {
        int least = Integer.parseInt(count.group(1));
        int open = count.group(2) == null ? least : Rule.UNBOUNDED;
        int most = count.group(3) == null ? open : Integer.parseInt(count.group(3));
        if (most < least) {
            throw expected("the smaller count first");
        }
        return atom.repeated(least, most);
    }

    private Rule literal() {
        var text = new StringBuilder();
        while (!take('"')) {
            text.appendCodePoint(character("'\"'"));
        }
        return Rule.literal(text.toString());
    }

    private Rule characterClass() {
        boolean negated = take('^');
        List<Ranges.Span> spans = new ArrayList<>();
        while (!take(']')) {
            int first = character("']'");
            boolean ranges = !source.startsWith("-]", place) && take('-');
            spans.add(new Ranges.Span(first, ranges ? character("']'") : first));
        }
        return negated ? Ranges.characterOutside(spans) : Ranges.characterIn(spans);
    }

    private int character(String closer) {
        Optional<Matcher> code = skip(CODE);
        if (code.isPresent()) {
            return Integer.parseInt(code.get().group(1).substring(1), 16);
        }
        boolean escaped = take('\\');
        if (place == source.length()) {
            throw expected(closer);
        }
        int written = source.codePointAt(place);
        int escape = "nrt\\\"[]-^".indexOf(written);
        if (escaped && escape < 0) {
            throw expected("an escape such as \\n or \\x41");
        }
        place += Character.charCount(written);
        return escaped ? "\n\r\t\\\"[]-^".charAt(escape) : written;
    }

    private Rule named(String name) {
        return rules.computeIfAbsent(name, _ -> Rule.undefined());
    }

    private boolean take(char wanted) {
        boolean there = place < source.length() && source.charAt(place) == wanted;
        place += there ? 1 : 0;
        return there;
    }

    private Optional<Matcher> skip(Pattern pattern) {
        Matcher match = pattern.matcher(source).region(place, source.length());
        if (!match.lookingAt()) {
            return Optional.empty();
        }
        place = match.end();
        return Optional.of(match);
    }

    private GrammarException expected(String what) {
        long line = 1 + source.chars().limit(place).filter(each -> each == '\n').count();
        return new GrammarException("Line %d of the grammar should have %s.".formatted(line, what));
    }
}
