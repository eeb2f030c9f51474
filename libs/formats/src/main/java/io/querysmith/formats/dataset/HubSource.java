package io.querysmith.formats.dataset;

import static java.util.Objects.requireNonNull;

import io.querysmith.formats.hub.HubDataset;
import io.querysmith.formats.text.Fields;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/** A data set on the hub. Its PDFs are among its files, as DRAG's are, or behind a table of links, as MADQA's are. */
final class HubSource implements Source {
    private static final Pattern LINKS = Pattern.compile("(.*/)?links([-_./].*)");

    private final HubDataset dataset;
    private @Nullable Map<String, Download> pdfs;

    HubSource(HubDataset dataset) {
        this.dataset = dataset;
    }

    @Override
    public List<String> tables() {
        return dataset.files().stream()
                .filter(Table::isTable)
                .filter(path -> !LINKS.matcher(path).matches())
                .toList();
    }

    @Override
    public Table table(String path) throws IOException {
        return new Table(dataset.file(path), dataset.name() + "/" + path);
    }

    @Override
    public Set<String> pdfNames() throws IOException {
        return pdfs().keySet();
    }

    @Override
    public Path pdf(String name) throws IOException {
        return requireNonNull(pdfs().get(name)).run();
    }

    private synchronized Map<String, Download> pdfs() throws IOException {
        if (pdfs == null) {
            Map<String, Download> found = new TreeMap<>();
            for (String path : dataset.files()) {
                if (path.toLowerCase(Locale.ROOT).endsWith(".pdf")) {
                    found.put(
                            Normalizer.normalize(FilenameUtils.getName(path), Normalizer.Form.NFC),
                            () -> dataset.file(path));
                } else if (Table.isTable(path) && LINKS.matcher(path).matches()) {
                    table(path).rows().forEach(link -> addLink(found, link));
                }
            }
            pdfs = found;
        }
        return pdfs;
    }

    private void addLink(Map<String, Download> found, Fields link) {
        String name = link.required("document").nonBlank();
        String url = link.required("url").trimmed();
        found.putIfAbsent(name, () -> dataset.linked(name, url));
    }

    private interface Download {
        Path run() throws IOException;
    }
}
