package io.querysmith.gateway.http;

import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/** Adds to the OpenAPI document what holds for every route: the bearer key and the error body. */
public final class ApiConventions implements OASFilter {
    private static final String KEY = "apiKey";
    private static final String ERROR = "ApiError";

    @Override
    public Operation filterOperation(Operation operation) {
        var body = OASFactory.createMediaType().schema(OASFactory.createSchema().ref(ERROR));
        operation
                .getResponses()
                .addAPIResponse(
                        "default",
                        OASFactory.createAPIResponse()
                                .description("An error")
                                .content(OASFactory.createContent().addMediaType(MediaType.APPLICATION_JSON, body)));
        return operation;
    }

    /** The scanner lists an enum's constants as Java spells them. */
    @Override
    public Schema filterSchema(Schema schema) {
        List<Object> constants = schema.getEnumeration();
        return constants == null
                ? schema
                : schema.enumeration(constants.stream()
                        .<Object>map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                        .toList());
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        Schema detail = OASFactory.createSchema().addType(Schema.SchemaType.OBJECT);
        for (String field : List.of("message", "type", "code")) {
            detail.addProperty(field, text()).addRequired(field);
        }
        detail.addProperty("param", text().addType(Schema.SchemaType.NULL));
        document.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme(KEY))
                .getComponents()
                .addSchema(
                        ERROR,
                        OASFactory.createSchema()
                                .addType(Schema.SchemaType.OBJECT)
                                .addProperty("error", detail))
                .addSecurityScheme(
                        KEY,
                        OASFactory.createSecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("bearer"));
    }

    private static Schema text() {
        return OASFactory.createSchema().addType(Schema.SchemaType.STRING);
    }
}
