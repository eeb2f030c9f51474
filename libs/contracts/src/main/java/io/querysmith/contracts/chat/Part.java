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

    /**
     * A picture, which is too large for a record: {@code blob} names its file.
     *
     * @param pageNumber 0 for a picture that is no page, whose {@code file} says where it was given
     */
    record PageImage(String file, int pageNumber, String blob) implements Part {
        /** Where the blob store keeps the pages that were drawn. */
        public static final String FOLDER = "page-images/";
    }
}
