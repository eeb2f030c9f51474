package io.querysmith.contracts.topic;

import com.fasterxml.classmate.ResolvedType;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.victools.jsonschema.generator.CustomDefinition;
import com.github.victools.jsonschema.generator.FieldScope;
import com.github.victools.jsonschema.generator.Option;
import com.github.victools.jsonschema.generator.OptionPreset;
import com.github.victools.jsonschema.generator.SchemaGenerationContext;
import com.github.victools.jsonschema.generator.SchemaGenerator;
import com.github.victools.jsonschema.generator.SchemaGeneratorConfigBuilder;
import com.github.victools.jsonschema.generator.SchemaVersion;
import io.querysmith.contracts.json.Json;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a topic's JSON Schema of its record class, by the rules of {@link Json}. */
record TopicSchemas(Javadocs javadocs) {

    /** For fields that mean the same in every record. */
    private static final Map<String, String> USUAL = Map.of(
            "id", "records of equal id on one topic are one record, delivered again",
            "runId", "the run that it belongs to");

    static String snakeCase(String name) {
        return new PropertyNamingStrategies.SnakeCaseStrategy().translate(name);
    }

    /** Draft 7, which AsyncAPI takes. Unknown fields are allowed, since a later version may add some. */
    ObjectNode of(Topic<?> topic) {
        var config = new SchemaGeneratorConfigBuilder(SchemaVersion.DRAFT_7, OptionPreset.PLAIN_JSON)
                .with(Option.DEFINITIONS_FOR_ALL_OBJECTS, Option.MAP_VALUES_AS_ADDITIONAL_PROPERTIES)
                .with(Option.NULLABLE_ALWAYS_AS_ANYOF);
        config.forFields()
                .withPropertyNameOverrideResolver(TopicSchemas::nameOf)
                .withNullableCheck(field -> !field.isFakeContainerItemScope() && isNullable(field))
                .withRequiredCheck(field -> !isNullable(field) && field.getAnnotation(JsonSetter.class) == null)
                .withDescriptionResolver(this::describe);
        config.forTypesInGeneral()
                .withPropertySorter((_, _) -> 0)
                .withDescriptionResolver(
                        scope -> javadocs.of(scope.getType().getErasedType()).orElse(null))
                .withDefinitionNamingStrategy((key, _) -> nameOf(key.getType().getErasedType()))
                .withCustomDefinitionProvider(TopicSchemas::special)
                .withTypeAttributeOverride(
                        (schema, scope, _) -> addTags(schema, scope.getType().getErasedType()));
        ObjectNode schema = Json.mapper().createObjectNode().put("title", topic.name());
        return schema.setAll(new SchemaGenerator(config.build()).generateSchema(topic.type()));
    }

    private String describe(FieldScope field) {
        if (field.isFakeContainerItemScope()) {
            return null;
        }
        Class<?> record = field.getDeclaringType().getErasedType();
        return javadocs.of(record, field.getDeclaredName())
                .orElse(TopicRecord.class.isAssignableFrom(record) ? USUAL.get(field.getDeclaredName()) : null);
    }

    private static CustomDefinition special(ResolvedType resolved, SchemaGenerationContext context) {
        Class<?> type = resolved.getErasedType();
        ObjectNode schema = Json.mapper().createObjectNode();
        if (type.isEnum()) {
            schema.put("type", "string").set("enum", Json.mapper().valueToTree(type.getEnumConstants()));
        } else if (type.isSealed()) {
            ArrayNode variants = schema.putArray("oneOf");
            variantsOf(type)
                    .map(context.getTypeContext()::resolve)
                    .forEach(variant -> variants.add(context.createDefinitionReference(variant)));
        } else if (type == JsonNode.class) {
            schema.put("type", "object");
        } else {
            return null;
        }
        return new CustomDefinition(schema);
    }

    private static Stream<Class<?>> variantsOf(Class<?> type) {
        return type.isSealed()
                ? Stream.of(type.getPermittedSubclasses()).flatMap(TopicSchemas::variantsOf)
                : Stream.of(type);
    }

    /** The fields that Jackson writes beside a record's components. */
    private static void addTags(ObjectNode schema, Class<?> type) {
        if (TopicRecord.class.isAssignableFrom(type)) {
            require(schema, "schema_version").put("type", "integer").put("minimum", 1);
        }
        if (type.isRecord()) {
            typeName(type, type).ifPresent(name -> require(schema, "type").put("const", name));
        }
    }

    private static Optional<String> typeName(Class<?> record, Class<?> ancestor) {
        return Stream.ofNullable(ancestor.getAnnotation(JsonSubTypes.class))
                .flatMap(variants -> Stream.of(variants.value()))
                .filter(variant -> variant.value() == record)
                .map(JsonSubTypes.Type::name)
                .findFirst()
                .or(() -> Stream.of(ancestor.getInterfaces())
                        .flatMap(parent -> typeName(record, parent).stream())
                        .findFirst());
    }

    private static ObjectNode require(ObjectNode schema, String field) {
        schema.withArrayProperty("required").insert(0, field);
        return schema.withObjectProperty("properties").putObject(field);
    }

    private static boolean isNullable(FieldScope field) {
        return field.getRawMember().getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    private static String nameOf(FieldScope field) {
        JsonProperty renamed = field.getAnnotation(JsonProperty.class);
        return renamed == null ? snakeCase(field.getDeclaredName()) : renamed.value();
    }

    private static String nameOf(Class<?> type) {
        return type.getEnclosingClass() == null
                ? type.getSimpleName()
                : nameOf(type.getEnclosingClass()) + type.getSimpleName();
    }
}
