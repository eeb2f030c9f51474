package io.querysmith.formats.document;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.file.UserFile;
import io.querysmith.formats.text.InputLimits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** What documents are called, and which one a name in a file of questions means. */
public final class DocumentNames {
    private static final Pattern EXTENSION = Pattern.compile("\\.[A-Za-z]\\w{0,7}$");

    private final Set<String> exact;

    /** Under each ending of a name, in lower case, with and without its extension. */
    private final Map<String, Set<String>> loosely = new HashMap<>();

    public DocumentNames(Collection<String> names) {
        this.exact = Set.copyOf(names);
        for (String name : exact) {
            for (String ending : endings(loose(name))) {
                Stream.of(ending, stem(ending))
                        .forEach(key -> loosely.computeIfAbsent(key, _ -> new TreeSet<>())
                                .add(name));
            }
        }
    }

    /**
     * Gives each file its bare name, with as many of its folders as tell it from the others. So the names are the same
     * wherever the files are kept, in a folder or in a ZIP.
     */
    public static SortedMap<String, UserFile> of(List<UserFile> files) {
        Map<String, Long> uses = files.stream()
                .flatMap(file -> endings(file.path()).stream())
                .collect(groupingBy(ending -> ending, counting()));
        SortedMap<String, UserFile> named = new TreeMap<>();
        for (UserFile file : files) {
            String name = endings(file.path()).stream()
                    .filter(ending -> uses.getOrDefault(ending, 0L) == 1)
                    .findFirst()
                    .orElse(file.path());
            UserFile other = named.put(name.strip(), file);
            if (other != null) {
                throw new InvalidInputException(
                        "%s and %s have one name, by which evidence could not tell them apart. Rename one."
                                .formatted(other.label(), file.label()));
            }
        }
        return named;
    }

    /** The documents that a name may mean: it may differ in letter case, in its folders, or by lacking the extension. */
    public Set<String> meantBy(String written) {
        if (exact.contains(written)) {
            return Set.of(written);
        }
        for (String ending : endings(loose(written)).reversed()) {
            Set<String> names = loosely.get(ending);
            if (names != null) {
                return names;
            }
        }
        return Set.of();
    }

    /** One whose name differs in its extension too. */
    public Optional<String> nearest(String written) {
        return meantBy(stem(written)).stream().findFirst();
    }

    /** Whether neither of two paths to a file of one name is the end of the other. */
    public static boolean differInFolders(String written, String path) {
        String one = "/" + FilenameUtils.getPath(loose(written).replaceFirst("^\\./", ""));
        String other = "/" + FilenameUtils.getPath(loose(path));
        return !one.endsWith(other) && !other.endsWith(one);
    }

    /** The shortest first: {@code a.pdf}, {@code 2024/a.pdf}. */
    private static List<String> endings(String path) {
        List<String> endings = new ArrayList<>();
        int slash = path.length();
        do {
            slash = path.lastIndexOf('/', slash - 1);
            endings.add(path.substring(slash + 1));
        } while (slash >= 0 && endings.size() <= 2 * InputLimits.FOLDER_DEPTH);
        return endings;
    }

    private static String loose(String name) {
        return name.replace('\\', '/').toLowerCase(Locale.ROOT);
    }

    private static String stem(String name) {
        return EXTENSION.matcher(name).replaceFirst("");
    }
}
