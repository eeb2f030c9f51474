package io.querysmith.engine.grammar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonSchemaTest {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"type": "string", "minLength": 1, "maxLength": 2}              | "é\\n"           | "abc"
            {"type": ["number", "null"]}                                    | -1.5e3           | 01
            {"enum": ["a", 1, null]}                                        | null             | "b"
            {"const": {"a": 1}}                                             | {"a":1}          | {"a":2}
            {"items": {"type": "boolean"}, "minItems": 1, "maxItems": 2}    | [true, false]    | []
            {"type": "array", "prefixItems": [{"const": 1}, true]}          | [1, "x"]         | [2, "x"]
            {"properties": {"a": true, "b": true}, "required": ["b"]}       | {"b": []}        | {"a": 1}
            {"properties": {"a": true, "b": true}}                          | {"a": 1, "b": 2} | {"a": 1, "c": 2}
            {"type": "object", "additionalProperties": {"type": "integer"}} | {"x": 1}         | {"x": "1"}
            {"anyOf": [{"type": "null"}, {"items": {"$ref": "#"}}]}         | [[null], null]   | [[1]]
            {"$ref": "#/$defs/a", "$defs": {"a": {"type": "boolean"}}}      | true             | 1
            {"type": "integer", "exclusiveMinimum": 0.5}                    | 1                | 0
            """)
    void aSchemaAcceptsItsValuesAndNoOthers(String schema, String accepted, String refused) throws IOException {
        Rule rule = JsonSchema.exactly(JSON.readTree(schema));

        assertThat(Texts.accepts(rule, accepted)).isTrue();
        assertThat(Texts.accepts(rule, refused)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "-15, 230", "7, 1003", "-1100, -99", "99, 100"})
    void anIntegersBoundsHoldExactly(int least, int most) {
        JsonNode schema = JSON.valueToTree(Map.of("type", "integer", "minimum", least, "maximum", most));
        Rule rule = JsonSchema.exactly(schema);

        assertThat(IntStream.range(-1200, 1200).filter(number -> Texts.accepts(rule, Integer.toString(number))))
                .isEqualTo(IntStream.rangeClosed(least, most).boxed().toList());
    }

    @Test
    void whateverTheRuleForAnObjectAllowsIsAnObjectToAJsonReader() throws IOException {
        var automaton = new Automaton(JsonRules.OBJECT);
        var random = new Random(0);

        for (int count = 0; count < 300; count++) {
            String text = Texts.anyOf(automaton, random);
            assertThat(JSON.readTree(text).isObject()).as(text).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"properties": {"a": {"pattern": "x"}}}        | 'pattern' cannot be enforced, at #/properties/a
            {"type": "number", "minimum": 0}               | 'minimum' on a number that is no integer
            {"allOf": [true, true]}                        | 'allOf' with several schemas
            {"enum": ["a"], "maxLength": 0}                | 'maxLength' beside 'enum'
            """)
    void whatCannotBeEnforcedIsRefusedByNameUnlessTheSchemaIsOnlyAdvice(String text, String cause) throws IOException {
        JsonNode schema = JSON.readTree(text);

        assertThatThrownBy(() -> JsonSchema.exactly(schema)).hasMessageContaining(cause);
        assertThat(new Automaton(JsonSchema.asFarAsPossible(schema)).start().dead())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"$ref": "other.json"}                          | names no place
            {"type": "text"}                                | unknown type 'text'
            {"enum": []}                                    | a list that is not empty
            {"items": 3}                                    | #/items must be a schema
            {"type": "integer", "minimum": 2, "maximum": 1} | No integer
            """)
    void aMalformedSchemaIsRefusedWithItsCause(String schema, String cause) {
        assertThatThrownBy(() -> JsonSchema.exactly(JSON.readTree(schema)))
                .isInstanceOf(GrammarException.class)
                .hasMessageContaining(cause);
    }
}
