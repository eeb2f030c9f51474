package io.querysmith.engine.jinja;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.engine.ChatReference;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JinjaTemplateTest {
    private final ObjectNode variables = JsonNodeFactory.instance.objectNode().put("text", "abc");

    static List<ChatReference.Rendering> renderings() {
        return ChatReference.MADE.renderings();
    }

    @ParameterizedTest
    @MethodSource("renderings")
    void itRendersOrFailsAsTransformersDoes(ChatReference.Rendering expected) {
        var template = new JinjaTemplate(expected.source());

        if (expected.text() == null) {
            assertThat(expected.name())
                    .as("only a real template may refuse a conversation")
                    .endsWith(".jinja");
            assertThatThrownBy(() -> template.render(expected.variables())).isInstanceOf(JinjaException.class);
        } else {
            assertThat(template.render(expected.variables())).isEqualTo(expected.text());
        }
    }

    @Test
    void theDateIsWrittenAsPythonWritesIt() {
        assertThat(render("{% if strftime_now is defined %}{{ strftime_now('%d %b %Y') }}{% endif %}"))
                .matches("\\d\\d [A-Z][a-z]{2} \\d{4}");
    }

    @Test
    void noValueHasJavasProperties() {
        assertThat(render("{{ text.class }}{{ text['bytes'] }}{{ [].empty }}{{ ____int3rpr3t3r____ }}"
                        + "{{ [text] | map(attribute='class') | join }}"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            {{ text.getClass() }}                             => the method 'getClass' is not supported
            {{ {}.getClass() }}                               => the method 'getClass' is not supported
            {{ [].append(1) }}                                => method 'append'
            {% for x in [1] %}{{ loop.class }}{% endfor %}    => 'loop.class' is not supported
            {{ ____int3rpr3t3r____.config }}                  => of something undefined
            {{ type(text) }}                                  => the function 'type' is not supported
            {{ text | attr('class') }}                        => the filter 'attr' is not supported
            {{ ['a: 1'] | map('fromyaml') }}                  => the filter 'fromyaml' is not supported
            {{ '{{ 1 }}' | render }}                          => the filter 'render' is not supported
            {% include 'junit-platform.properties' %}         => the tag 'include' is not supported
            {% if false %}{% import 'x' as y %}{% endif %}    => the tag 'import' is not supported
            {% extends 'x' %}                                 => the tag 'extends' is not supported
            {% from 'x' import y %}                           => the tag 'from' is not supported
            {{ raise_exception('No ' ~ text) }}               => No abc
            {{ text + missing }}                              => it uses something undefined as text
            {% if text %}                                     => endif
            {{ 1 + }}                                         => 1 +
            """)
    void javaFilesAndMistakesAreRefusedByName(String source, String cause) {
        assertThatThrownBy(() -> render(source))
                .isInstanceOf(JinjaException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            {% for a in range(9999) %}{% for b in ns.v if false %}{% endfor %}{% endfor %}  => steps
            {% macro m() %}{{ m() }}{% endmacro %}{{ m() }}                                 => nests too deeply
            {% for a in range(99) %}{% set ns.s = ns.s + ns.s %}{% endfor %}                => a value of more than
            {% for a in range(99) %}{% set ns.v = [ns.v, ns.v] %}{% endfor %}               => a value of more than
            {% for a in range(9999) %}{{ ns.s }}{% endfor %}                                => characters in all
            {{ range(2000000000) }}                                                         => a value of more than
            {{ 'ab' * 2000000000 }}                                                         => a value of more than
            {{ range(99999) | join(ns.s) }}                                                 => a value of more than
            {{ ns.s | replace('a', ns.s) }}                                                 => a value of more than
            {{ [[ns.v]] | tojson(indent=2000000000) }}                                      => a value of more than
            {{ ns.s + 'b' in ns.s * 9 }}                                                    => searches a long text
            {% set ns.v = [ns] %}{{ ns.v | tojson }}                                        => something to print
            {% for a in range(99) %}{% set ns.v = namespace(a=ns.v, b=ns.v) %}{% endfor %}{{ ns - 1 }} => 'namespace'
            """)
    void aTemplateCannotLoopOrGrowWithoutBound(String source, String cause) {
        assertThatThrownBy(() -> render("{% set ns = namespace(s='a' * 99999, v=range(999)) %}" + source))
                .isInstanceOf(JinjaException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aTemplateThatIsTooDeepTooLongOrTooSlowIsRefused() {
        assertThatThrownBy(() -> render("{{ " + "-".repeat(100_000) + "1 }}")).hasMessageContaining("nests too deeply");
        assertThatThrownBy(() -> render("{#".repeat(100_000))).hasMessageContaining("is not closed");
        assertThatThrownBy(() -> render("{% macro " + "a".repeat(100_000) + " %}{% endmacro %}"))
                .hasMessageContaining("so long a head");
        assertThatThrownBy(() -> render("a".repeat(300_000))).hasMessageContaining("is longer than");
        assertThatThrownBy(() -> new JinjaTemplate("{{ text }}").render(variables, Duration.ZERO))
                .hasMessageContaining("takes longer than");
    }

    private String render(String source) {
        return new JinjaTemplate(source).render(variables);
    }
}
