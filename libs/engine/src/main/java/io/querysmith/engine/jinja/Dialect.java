package io.querysmith.engine.jinja;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.JinjavaConfig;
import com.hubspot.jinjava.LegacyOverrides;
import com.hubspot.jinjava.el.JinjavaProcessors;
import com.hubspot.jinjava.tree.TextNode;
import jinjava.de.odysseus.el.ExpressionFactoryImpl;
import jinjava.de.odysseus.el.misc.TypeConverterImpl;
import jinjava.de.odysseus.el.tree.TreeStore;
import jinjava.de.odysseus.el.tree.impl.Builder;
import jinjava.de.odysseus.el.tree.impl.Cache;
import jinjava.de.odysseus.el.tree.impl.Parser;
import jinjava.javax.el.CompositeELResolver;
import jinjava.javax.el.ExpressionFactory;

/** Jinjava, set up to evaluate as Python's Jinja does, and with no way to Java's objects or to files. */
final class Dialect extends Jinjava {
    private static final int CACHED_EXPRESSIONS = 1000;

    private final ExpressionFactory expressions = new ExpressionFactoryImpl(
            new TreeStore(new GrammarBuilder(), new Cache(CACHED_EXPRESSIONS)), new PythonTruth());

    Dialect() {
        super(JinjavaConfig.newBuilder()
                // The default resolver calls any public method by reflection. This one resolves nothing.
                .withElResolver(new CompositeELResolver())
                // By default, what an expression prints is itself rendered, and that would be a user's text.
                .withNestedInterpretationEnabled(false)
                .withLegacyOverrides(LegacyOverrides.newBuilder()
                        .withUseNaturalOperatorPrecedence(true)
                        .withParseWhitespaceControlStrictly(true)
                        .withHandleBackslashInQuotesOnly(true)
                        .build())
                .withProcessors(JinjavaProcessors.newBuilder()
                        .withNodePreProcessor((node, _) -> {
                            Budget budget = Rendering.current().budget();
                            budget.step();
                            budget.made(
                                    node instanceof TextNode ? node.getMaster().getImage() : "");
                        })
                        .build())
                .build());
        setResourceLocator((name, _, _) -> {
            throw JinjaException.unsupported("reading '%s'".formatted(name));
        });
        registerTag(new Branch());
        registerTag(new Loop());
        registerTag(new Generation());
    }

    @Override
    public ExpressionFactory getExpressionFactory() {
        return expressions;
    }

    private static final class GrammarBuilder extends Builder {
        private static final long serialVersionUID = 1L;

        @Override
        protected Parser createParser(String expression) {
            return new Grammar(this, expression);
        }
    }

    /** To Jinjava the text "false" is false. */
    private static final class PythonTruth extends TypeConverterImpl {
        private static final long serialVersionUID = 1L;

        @Override
        protected Boolean coerceToBoolean(Object value) {
            return Values.isTrue(Values.orUndefined(value));
        }
    }
}
