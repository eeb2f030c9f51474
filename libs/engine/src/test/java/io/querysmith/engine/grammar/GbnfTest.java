package io.querysmith.engine.grammar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GbnfTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            root ::= "a" | "b" "c"                     ¦ bc     ¦ ac
            root ::= "a"? "b"+ "c"*                    ¦ bbc    ¦ ac
            root ::= [a-c]{2,3}                        ¦ cab    ¦ abca
            root ::= "a"{2} "b"{1,}                    ¦ aabbb  ¦ ab
            root ::= [^a-y] .                          ¦ é😀    ¦ a😀
            root ::= [ぁ-ん-]+                         ¦ ひ-ら  ¦ カ
            root ::= "\\x41\\u00e9\\"" [\\]]           ¦ Aé"]   ¦ Ae"]
            root ::= "(" root* ")"                     ¦ (()()) ¦ (()
            root ::= a-b a-b a-b ::= ("x" | ) # a note ¦ x      ¦ xxx
            """)
    void aGrammarAcceptsItsTextsAndNoOthers(String grammar, String accepted, String refused) {
        Rule rule = Gbnf.read(grammar);

        assertThat(Texts.accepts(rule, accepted)).isTrue();
        assertThat(Texts.accepts(rule, refused)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            start ::= "a"             ¦ 'root' is not defined
            root ::= other            ¦ 'other' is not defined
            root ::= "a" root ::= "b" ¦ defined twice
            root ::= root "a" | "b"   ¦ begins with itself
            root ::= "a               ¦ Line 1 of the grammar should have '"'
            root ::= ("a"             ¦ should have ')'
            root ::= "a"{3,2}         ¦ the smaller count first
            root ::= "\\q"            ¦ an escape
            root = "a"                ¦ a name and '::='
            """)
    void aBadGrammarIsRefusedWithItsCause(String grammar, String cause) {
        assertThatThrownBy(() -> Gbnf.read(grammar))
                .isInstanceOf(GrammarException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void bracketsWithoutEndAreRefusedBeforeTheStackOverflows() {
        assertThatThrownBy(() -> Gbnf.read("root ::= " + "(".repeat(50_000))).hasMessageContaining("open brackets");
    }
}
