package io.querysmith.eval.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.Engine;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.Template;
import io.quarkus.qute.ValueResolver;
import io.quarkus.qute.Variant;
import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.report.Figures;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.run.RunBrief;
import io.querysmith.contracts.run.Systems;
import io.querysmith.eval.comparison.Comparison;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Renders {@code report.html}: one page with no script and no outside file, in which users' text stays text. */
final class ReportPage {
    private static final Template TEMPLATE = load();

    private ReportPage() {}

    static String render(Report report, RunBrief brief, Comparison comparison, List<Curve> curves) {
        return TEMPLATE.data("report", report)
                .data("brief", brief)
                .data("testQuestions", comparison.outcomes(Systems.QUESTION).size())
                .data("warning", comparison.warning().orElse(""))
                .data("rows", SystemRow.all(report, brief.dev()))
                .data("hybridParts", partsOf(report.hybrid()))
                .data("curves", curves)
                .data("examples", List.of(Examples.won(comparison), Examples.lost(comparison)))
                .render();
    }

    private static Map<String, Estimate> partsOf(Report.@Nullable Hybrid hybrid) {
        Map<String, Estimate> parts = new LinkedHashMap<>();
        if (hybrid != null) {
            Optional.ofNullable(hybrid.tuning()).ifPresent(gain -> parts.put("Tuning the encoder", gain));
            parts.put("The question's words, beside its vector", hybrid.words());
            Optional.ofNullable(hybrid.writer()).ifPresent(gain -> parts.put("The query writer's words, on top", gain));
        }
        return parts;
    }

    /** Lets the template write a number as {@code {number.name}}. */
    private static ValueResolver figure(String name, DoubleFunction<String> format) {
        return ValueResolver.builder()
                .applyToBaseClass(Double.class)
                .applyToName(name)
                .resolveSync(context -> format.apply((Double) context.getBase()))
                .build();
    }

    private static Template load() {
        Engine engine = Engine.builder()
                .addDefaults()
                .addValueResolver(new ReflectionValueResolver())
                .addValueResolver(figure("plain", Figures::plain))
                .addValueResolver(figure("signed", Figures::signed))
                .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)))
                .build();
        try (InputStream source = Objects.requireNonNull(ReportPage.class.getResourceAsStream("/report.html"))) {
            return engine.parse(new String(source.readAllBytes(), UTF_8), Variant.forContentType(Variant.TEXT_HTML));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
