package io.querysmith.contracts.topic;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/** The records' comments as plain text, so that the schemas say what the source does. */
final class Javadocs {

    private static final Pattern INLINE_TAG = Pattern.compile("\\{@(?:code|link) #?([^}]*)}");
    private static final Pattern CAMEL_CASE = Pattern.compile("\\b[a-z]+(?:[A-Z][a-z]*)+\\b");

    private final Map<String, String> byClass = new HashMap<>();

    Javadocs(Path sources) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (Stream<Path> paths = Files.walk(sources);
                var files = compiler.getStandardFileManager(null, null, UTF_8)) {
            var units = files.getJavaFileObjectsFromPaths(
                    paths.filter(Files::isRegularFile).toList());
            var task = (JavacTask) compiler.getTask(null, files, null, null, null, units);
            var scanner = new TreePathScanner<Void, String>() {
                @Override
                public Void visitClass(ClassTree type, String owner) {
                    String name = owner + "." + type.getSimpleName();
                    byClass.put(name, Objects.toString(Trees.instance(task).getDocComment(getCurrentPath()), ""));
                    return super.visitClass(type, name);
                }
            };
            task.parse()
                    .forEach(unit -> scanner.scan(
                            new TreePath(unit), unit.getPackageName().toString()));
        }
    }

    Optional<String> of(Class<?> type) {
        return parts(type).findFirst().map(Javadocs::plain).filter(text -> !text.isEmpty());
    }

    Optional<String> of(Class<?> record, String component) {
        return parts(record)
                .skip(1)
                .filter(part -> part.startsWith(component + " "))
                .findFirst()
                .map(part -> plain(part.substring(component.length())));
    }

    private Stream<String> parts(Class<?> type) {
        return Stream.of(byClass.getOrDefault(type.getCanonicalName(), "").split("@param "));
    }

    /** With fields under the names that they have in JSON. */
    private static String plain(String comment) {
        String text = INLINE_TAG.matcher(comment.replaceAll("\\s+", " ")).replaceAll(tag -> {
            String name = CAMEL_CASE.matcher(tag.group(1)).replaceAll(word -> TopicSchemas.snakeCase(word.group()));
            return "`" + name.replace('#', '.') + "`";
        });
        return text.strip();
    }
}
