package io.querysmith.formats.document;

import io.querysmith.formats.file.Archive;
import io.querysmith.formats.file.UnreadableDocumentException;
import io.querysmith.formats.text.InputLimits;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The text of a Word file, with a form feed wherever Word began a new page, and each note where it is referred to. */
final class DocxText {
    /** Text that was moved away, and a second copy of text boxes for older programs. */
    private static final Set<String> UNSEEN = Set.of("moveFrom", "Fallback", "tabs", "pPrChange", "sectPrChange");

    private final Map<String, String> notes = new HashMap<>();
    private WordPages pages = new WordPages();
    private String note = "";
    private String sectionType = "";

    /** A section's settings come at the start of its last paragraph. */
    private boolean sectionEnds;

    private DocxText() {}

    static String of(InputStream input, String name) throws IOException {
        try (Archive archive = Archive.of(input, name)) {
            archive.check(archive.xmlEntries(), InputLimits.TABLE_BYTES);
            List<? extends ZipEntry> bodies = parts(archive, "document\\d*");
            if (bodies.isEmpty()) {
                throw new ZipException("it has no text part");
            }
            var reader = new DocxText();
            for (ZipEntry part : parts(archive, "(foot|end)notes")) {
                reader.read(archive, part);
            }
            reader.read(archive, bodies.getFirst());
            return reader.pages.text();
        } catch (ZipException | EOFException | XMLStreamException e) {
            throw new UnreadableDocumentException("is broken, needs a password, or is no DOCX file", e);
        }
    }

    private static List<? extends ZipEntry> parts(Archive archive, String names) {
        return archive.entries().stream()
                .filter(entry -> entry.getName().matches("word/" + names + "\\.xml"))
                .toList();
    }

    private void read(Archive archive, ZipEntry part) throws IOException, XMLStreamException {
        pages = new WordPages();
        try (InputStream input = archive.open(part)) {
            XMLStreamReader xml = factory().createXMLStreamReader(input);
            while (xml.hasNext()) {
                switch (xml.next()) {
                    case XMLStreamConstants.START_ELEMENT -> start(xml);
                    case XMLStreamConstants.END_ELEMENT -> end(xml.getLocalName());
                    default -> {}
                }
            }
        }
    }

    private void start(XMLStreamReader xml) throws XMLStreamException {
        String element = xml.getLocalName();
        switch (element) {
            case "t" -> pages.append(xml.getElementText());
            case "tab" -> pages.append("\t");
            case "noBreakHyphen" -> pages.append("-");
            case "drawing", "pict", "object" -> pages.picture();
            case "tbl", "tr", "tc" -> pages.enter(element);
            case "br", "cr" -> {
                if (attribute(xml, "type").equals("page")) {
                    pages.typedBreak();
                } else {
                    pages.append("\n");
                }
            }
            case "lastRenderedPageBreak", "pageBreakBefore" -> {
                if (!attribute(xml, "val").matches("0|false|off")) {
                    pages.layoutBreak();
                }
            }
            case "sectPr" -> sectionType = "";
            case "type" -> sectionType = attribute(xml, "val");
            case "pStyle" -> pages.mark(attribute(xml, "val").matches("(?i)heading\\d|title") ? "# " : "");
            case "footnote", "endnote" -> note = element + "Reference" + attribute(xml, "id");
            case "footnoteReference", "endnoteReference" ->
                pages.append(notes.getOrDefault(element + attribute(xml, "id"), ""));
            default -> {
                if (UNSEEN.contains(element)) {
                    skip(xml);
                }
            }
        }
    }

    private void end(String element) {
        switch (element) {
            case "p", "body" -> {
                pages.append("\n\n");
                if (sectionEnds) {
                    pages.endSection(!sectionType.matches("continuous|nextColumn"));
                    sectionEnds = false;
                }
            }
            case "sectPr" -> sectionEnds = true;
            case "tbl" -> pages.leaveTable();
            case "footnote", "endnote" -> {
                notes.put(note, " [" + pages.text().replaceAll("\\s+", " ").strip() + "]");
                pages = new WordPages();
            }
            default -> {}
        }
    }

    private static void skip(XMLStreamReader xml) throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            xml.next();
            if (xml.isStartElement()) {
                depth++;
            } else if (xml.isEndElement()) {
                depth--;
            }
        }
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.toString(xml.getAttributeValue(null, name), "");
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty("jdk.xml.maxElementDepth", InputLimits.NESTING);
        // Without a DTD no entity can grow, and the JDK would count every "&amp;" against these.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        return factory;
    }
}
