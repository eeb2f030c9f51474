package io.querysmith.contracts.chat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** A piece of a message. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "text", value = Part.Text.class),
    @JsonSubTypes.Type(name = "page_image", value = Part.PageImage.class)
})
public sealed interface Part {

    record Text(String text) implements Part {}

    /** A page as a picture, which is too large for a record: {@code blob} names its PNG. */
    record PageImage(String file, int pageNumber, String blob) implements Part {}
}
