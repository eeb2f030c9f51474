package io.querysmith.formats.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.querysmith.formats.text.TextLines;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeVisitor;
import org.jspecify.annotations.Nullable;

/** What a browser shows of an HTML file, with its title, and with headings marked as Markdown marks them. */
final class HtmlText implements NodeVisitor {
    private static final Pattern DECLARED = Pattern.compile("(?i)<meta[^<>]*charset\\s*=\\s*[\"']?([a-z][\\w-]*)");
    private static final int DECLARED_WITHIN = 4096;
    private static final Pattern SPACE = Pattern.compile("[\\s\\u00a0]+");

    private final StringBuilder text = new StringBuilder();
    private int preformatted;

    private HtmlText() {}

    static String of(byte[] bytes, String name) {
        Document page = Jsoup.parse(TextLines.text(new ByteArrayInputStream(bytes), name, declaredIn(bytes)));
        page.select("script, style, template").remove();
        var reader = new HtmlText();
        if (!page.title().equals(page.select("h1").text())) {
            reader.text.append(page.title()).append("\n\n");
        }
        page.body().traverse(reader);
        return reader.text.toString();
    }

    /** Browsers take Latin-1 to mean Windows' code page. */
    private static @Nullable Charset declaredIn(byte[] bytes) {
        Matcher declared = DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, DECLARED_WITHIN), ISO_8859_1));
        if (!declared.find() || declared.group(1).matches("(?i)utf.*|.*ascii")) {
            return null;
        }
        Charset charset = Charset.forName(declared.group(1), null);
        if (ISO_8859_1.equals(charset)) {
            return Charset.forName("windows-1252");
        }
        return charset != null && charset.canEncode() ? charset : null;
    }

    @Override
    public void head(Node node, int depth) {
        if (node instanceof TextNode words) {
            append(words.getWholeText());
        } else if (node instanceof Element element) {
            separate(element);
            switch (element.normalName()) {
                case "h1", "h2", "h3", "h4", "h5", "h6" -> text.append("# ");
                case "pre" -> preformatted++;
                case "br" -> text.append('\n');
                case "img" -> append(" " + element.attr("alt") + " ");
                default -> {}
            }
        }
    }

    @Override
    public void tail(Node node, int depth) {
        if (node instanceof Element element) {
            separate(element);
            if (element.nameIs("pre")) {
                preformatted--;
            }
        }
    }

    private void separate(Element element) {
        switch (element.normalName()) {
            case "td", "th", "option", "button" -> append(" ");
            case "tr", "li", "dt", "dd" -> {
                if (!endsWith('\n')) {
                    text.append('\n');
                }
            }
            case "p",
                    "div",
                    "h1",
                    "h2",
                    "h3",
                    "h4",
                    "h5",
                    "h6",
                    "pre",
                    "ul",
                    "ol",
                    "dl",
                    "table",
                    "caption",
                    "section",
                    "article",
                    "header",
                    "footer",
                    "nav",
                    "aside",
                    "main",
                    "blockquote",
                    "figure",
                    "figcaption",
                    "details",
                    "summary",
                    "address",
                    "form",
                    "fieldset",
                    "legend",
                    "center",
                    "hr" -> text.append("\n\n");
            default -> {}
        }
    }

    private void append(String words) {
        if (preformatted > 0) {
            text.append(words.replace('\f', '\n'));
        } else {
            String spaced = SPACE.matcher(words).replaceAll(" ");
            text.append(endsWith('\n') || endsWith(' ') ? spaced.stripLeading() : spaced);
        }
    }

    private boolean endsWith(char last) {
        return text.isEmpty() || text.charAt(text.length() - 1) == last;
    }
}
