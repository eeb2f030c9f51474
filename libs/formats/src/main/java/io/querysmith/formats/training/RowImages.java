package io.querysmith.formats.training;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.Part;
import io.querysmith.formats.text.Location;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the images of one row: data URLs, and the pages that {@code collect} has shown. Nothing is fetched. */
record RowImages(Location row, ImageStore store) {
    private static final Pattern DATA_URL = Pattern.compile("data:image/[^,]*;base64,");

    /** A file may name no other blob, nor climb out of this folder. */
    private static final Pattern DRAWN_PAGE = Pattern.compile(Part.PageImage.FOLDER + "[\\w/-]+\\.png");

    Part read(JsonNode part, String path) {
        return switch (part.path("type").asText()) {
            case "image_url" -> inline(part.at("/image_url/url").asText(), path);
            case "page_image" -> drawn(part, path);
            default ->
                throw new InvalidInputException("'%s.type' must be text, image_url or page_image.".formatted(path));
        };
    }

    private Part inline(String url, String path) {
        Matcher head = DATA_URL.matcher(url);
        String wanted = "'%s.image_url.url' must be data:image/…;base64, and the image in Base64.".formatted(path);
        if (!head.lookingAt()) {
            throw new InvalidInputException(wanted);
        }
        byte[] image;
        try {
            image = Base64.getDecoder().decode(url.substring(head.end()));
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(wanted, e);
        }
        return new Part.PageImage("%s on line %d of %s".formatted(path, row.line(), row.file()), 0, store.keep(image));
    }

    private Part drawn(JsonNode part, String path) {
        String blob = part.path("blob").asText();
        if (!DRAWN_PAGE.matcher(blob).matches() || store.lacks(blob)) {
            throw new InvalidInputException(
                    "'%s' names no page that this platform has drawn. Train where it was collected, or give an image_url."
                            .formatted(path));
        }
        return new Part.PageImage(
                part.path("file").asText(), part.path("page_number").asInt(), blob);
    }
}
