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
    private static final Set<String> UNSEEN = Set.of("moveFrom", "Fallback", "tabs", "pPrChange");

    private final Map<String, String> notes = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private String note = "";
    private boolean pageHasText;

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
            return reader.text.toString();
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
        text.setLength(0);
        pageHasText = false;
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
            case "t" -> {
                String words = xml.getElementText();
                text.append(words);
                pageHasText |= !words.isBlank();
            }
            case "tab" -> text.append('\t');
            case "noBreakHyphen" -> text.append('-');
            case "br", "cr" -> {
                boolean endsPage = attribute(xml, "type").equals("page");
                text.append(endsPage ? '\f' : '\n');
                pageHasText &= !endsPage;
            }
            case "lastRenderedPageBreak", "pageBreakBefore" -> {
                // Word also records the page that a typed break began.
                if (pageHasText && !attribute(xml, "val").matches("0|false|off")) {
                    text.append('\f');
                    pageHasText = false;
                }
            }
            case "pStyle" -> text.append(attribute(xml, "val").matches("(?i)heading\\d|title") ? "# " : "");
            case "footnote", "endnote" -> note = element + "Reference" + attribute(xml, "id");
            case "footnoteReference", "endnoteReference" ->
                text.append(notes.getOrDefault(element + attribute(xml, "id"), ""));
            default -> {
                if (UNSEEN.contains(element)) {
                    skip(xml);
                }
            }
        }
    }

    private void end(String element) {
        if (element.equals("p")) {
            text.append("\n\n");
        } else if (element.equals("footnote") || element.equals("endnote")) {
            notes.put(note, " [" + text.toString().replaceAll("\\s+", " ").strip() + "]");
            text.setLength(0);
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
