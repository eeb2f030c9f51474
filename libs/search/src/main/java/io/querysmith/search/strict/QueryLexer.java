package io.querysmith.search.strict;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a query into tokens. Its limits are what bounds the work of a search. */
final class QueryLexer {
    /** The rest of a longer query is ignored. */
    private static final int MAX_LENGTH = 4096;

    /** Brackets that lie deeper are ignored. */
    private static final int MAX_DEPTH = 32;

    /** A wildcard or a range may read the whole vocabulary. Further ones, and longer ones, are read as plain text. */
    private static final int MAX_PATTERNS = 32;

    private static final int MAX_PATTERN_LENGTH = 255;

    /** Whatever lies between two of these is plain text, so a stray quote or bracket is no more than punctuation. */
    private static final Pattern SYNTAX = Pattern.compile("""
            \\s+
            | (?<open> \\( ) | (?<close> \\) )
            | " (?<phrase> [^"]*+ ) " (?: ~ (?<distance> [1-9][0-9]{0,8} ) )?
            | (?<!\\w) ' (?<literal> [^']*+ ) ' (?= [\\s)] | $ )
            | (?<!\\w) (?<field> text | file | page_number | total_pages ) : (?= \\S )
            | (?<=\\s) (?<infix> AND | OR | ANDNOT | ANDMAYBE | REQUIRE ) (?= \\s )
            | (?<![^\\s()]) (?<not> NOT ) (?= \\s )
            | \\^ (?<boost> [0-9]{1,6} (?: \\.[0-9]+ )? | \\.[0-9]+ ) (?= [\\s)] | $ )
            | (?<range> [\\[{] (?<from> [^\\[\\]{}]{0,255}? ) \\b (?i:TO) \\b (?<to> [^\\[\\]{}]*+ ) [\\]}] )
            """, Pattern.COMMENTS | Pattern.UNICODE_CHARACTER_CLASS);

    private final List<Token> tokens = new ArrayList<>();
    private int depth;
    private int patterns;

    private QueryLexer() {}

    /** No closing bracket is given without its opening one. */
    static List<Token> tokens(String query) {
        String text = query.substring(0, Math.min(query.length(), MAX_LENGTH));
        QueryLexer lexer = new QueryLexer();
        Matcher syntax = SYNTAX.matcher(text);
        int end = 0;
        while (syntax.find()) {
            lexer.addText(text.substring(end, syntax.start()));
            lexer.addSyntax(syntax);
            end = syntax.end();
        }
        lexer.addText(text.substring(end));
        return lexer.tokens;
    }

    private void addText(String text) {
        if (text.contains("*") || text.contains("?")) {
            addPattern(text, new Token.Wildcard(text));
        } else if (!text.isEmpty()) {
            tokens.add(new Token.Plain(text));
        }
    }

    private void addSyntax(Matcher syntax) {
        if (syntax.group("open") != null) {
            open();
        } else if (syntax.group("close") != null) {
            close();
        } else if (syntax.group("phrase") != null) {
            int distance = Integer.parseInt(requireNonNullElse(syntax.group("distance"), "1"));
            tokens.add(new Token.Quoted(syntax.group("phrase"), distance));
        } else if (syntax.group("literal") != null) {
            tokens.add(new Token.Plain(syntax.group("literal")));
        } else if (syntax.group("field") != null) {
            tokens.add(
                    new Token.FieldName(PageField.valueOf(syntax.group("field").toUpperCase(Locale.ROOT))));
        } else if (syntax.group("infix") != null) {
            tokens.add(new Token.Infix(Operator.valueOf(syntax.group("infix"))));
        } else if (syntax.group("not") != null) {
            tokens.add(Token.Mark.NOT);
        } else if (syntax.group("boost") != null) {
            tokens.add(new Token.Boost(Double.parseDouble(syntax.group("boost"))));
        } else if (syntax.group("range") != null) {
            String range = syntax.group("range");
            addPattern(
                    range,
                    new Token.Range(
                            syntax.group("from").strip(),
                            range.startsWith("["),
                            syntax.group("to").strip(),
                            range.endsWith("]")));
        }
    }

    private void addPattern(String text, Token pattern) {
        tokens.add(text.length() <= MAX_PATTERN_LENGTH && ++patterns <= MAX_PATTERNS ? pattern : new Token.Plain(text));
    }

    private void open() {
        if (++depth <= MAX_DEPTH) {
            tokens.add(Token.Mark.OPEN);
        }
    }

    private void close() {
        if (depth > 0 && depth-- <= MAX_DEPTH) {
            tokens.add(Token.Mark.CLOSE);
        }
    }
}
